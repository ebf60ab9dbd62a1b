package dev.pmsim.parser.internal.res;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xmlpull.v1.XmlPullParser;

/** Gives a text manifest's attributes the ids and types that aapt2 would. */
public final class TextAttributes implements TypedAttributes {
  private final XmlPullParser xml;
  private final Map<String, AndroidAttribute> known = new HashMap<>();

  public TextAttributes(XmlPullParser xml) {
    this.xml = xml;
  }

  @Override
  public int attributeId(int index) {
    AndroidAttribute attribute = definition(index);
    return attribute == null ? 0 : attribute.id();
  }

  @Override
  public TypedValue typedValue(int index) {
    String text = xml.getAttributeValue(index);
    int placeholder = text.indexOf("${");
    if (placeholder >= 0 && text.indexOf('}', placeholder) > 0) {
      throw new IllegalArgumentException(
          text.substring(placeholder, text.indexOf('}', placeholder) + 1)
              + " is a build placeholder: this is a source manifest, not a merged one");
    }
    AndroidAttribute attribute = definition(index);
    if (attribute != null) {
      return attribute.compile(text);
    }
    return text.equals("true") || text.equals("false")
        ? new TypedValue(TypedValue.TYPE_INT_BOOLEAN, text.equals("true") ? -1 : 0, text, 0, false)
        : TypedValue.of(text);
  }

  @Override
  public @Nullable String rawValue(int index) {
    return typedValue(index).coerceToString();
  }

  private @Nullable AndroidAttribute definition(int index) {
    return xml.getAttributeNamespace(index).equals(AndroidAttribute.NAMESPACE)
        ? known.computeIfAbsent(xml.getAttributeName(index), AndroidAttribute::named)
        : null;
  }
}
