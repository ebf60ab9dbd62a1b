package dev.pmsim.testing;

import dev.pmsim.parser.internal.res.AndroidAttribute;
import dev.pmsim.writer.internal.ManifestCompiler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** Turns {@link Element}s into XML and back. */
final class ManifestText {
  static final String ANDROID_DECLARATION = "xmlns:android";

  private ManifestText() {}

  static Element parse(String text) {
    try {
      XmlPullParser xml = ManifestCompiler.open(text);
      xml.nextTag();
      Element root = read(xml).setPlain(ANDROID_DECLARATION, AndroidAttribute.NAMESPACE);
      while (xml.next() != XmlPullParser.END_DOCUMENT) {
        if (xml.getEventType() == XmlPullParser.START_TAG) {
          throw new XmlPullParserException("there is more than one root element");
        }
      }
      return root;
    } catch (XmlPullParserException | IOException e) {
      throw new IllegalArgumentException("The manifest is not XML: " + e.getMessage(), e);
    }
  }

  static List<Element> parseFragment(String text) {
    String open = "<fragment " + ANDROID_DECLARATION + "='" + AndroidAttribute.NAMESPACE + "'>";
    return parse(open + text + "</fragment>").children();
  }

  static String print(Element element) {
    StringBuilder out = new StringBuilder();
    print(element, "", out);
    return out.toString();
  }

  /** Escapes text so that the compiler takes it as it is, not as a reference or an escape. */
  static String literal(String text) {
    String escaped = text.replace("\\", "\\\\");
    return text.strip().startsWith("@") ? "\\" + escaped : escaped;
  }

  private static Element read(XmlPullParser xml) throws XmlPullParserException, IOException {
    Map<String, String> attributes = new LinkedHashMap<>();
    int depth = xml.getDepth();
    for (int i = xml.getNamespaceCount(depth - 1); i < xml.getNamespaceCount(depth); i++) {
      String prefix = xml.getNamespacePrefix(i);
      attributes.put(prefix == null ? "xmlns" : "xmlns:" + prefix, xml.getNamespaceUri(i));
    }
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      boolean androids = xml.getAttributeNamespace(i).equals(AndroidAttribute.NAMESPACE);
      String prefix = androids ? Element.ANDROID : withColon(xml.getAttributePrefix(i));
      attributes.put(prefix + xml.getAttributeName(i), xml.getAttributeValue(i));
    }
    String tag = withColon(xml.getPrefix()) + xml.getName();
    List<Element> children = new ArrayList<>();
    while (xml.next() != XmlPullParser.END_TAG) {
      if (xml.getEventType() == XmlPullParser.START_TAG) {
        children.add(read(xml));
      }
    }
    return new Element(tag, attributes, children);
  }

  private static String withColon(@Nullable String prefix) {
    return prefix == null || prefix.isEmpty() ? "" : prefix + ":";
  }

  private static void print(Element element, String indent, StringBuilder out) {
    out.append(indent).append('<').append(element.tag());
    for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
      out.append(' ').append(attribute.getKey()).append("=\"");
      escape(attribute.getValue(), out);
      out.append('"');
    }
    if (element.children().isEmpty()) {
      out.append("/>\n");
      return;
    }
    out.append(">\n");
    for (Element child : element.children()) {
      print(child, indent + "  ", out);
    }
    out.append(indent).append("</").append(element.tag()).append(">\n");
  }

  private static void escape(String value, StringBuilder out) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '"' -> out.append("&quot;");
        default -> out.append(c < ' ' ? "&#" + (int) c + ";" : String.valueOf(c));
      }
    }
  }
}
