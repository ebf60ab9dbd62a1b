package dev.pmsim.writer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.parser.internal.res.AndroidAttribute;
import dev.pmsim.parser.internal.res.TypedValue;
import dev.pmsim.parser.internal.xml.SafeXml;
import dev.pmsim.writer.Compression;
import dev.pmsim.writer.internal.BinaryXmlWriter.Attribute;
import dev.pmsim.writer.internal.BinaryXmlWriter.Element;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** Compiles a text manifest as aapt2 does: ids for attributes, types for values, references. */
public final class ManifestCompiler {
  private static final String TOOLS_NAMESPACE = "http://schemas.android.com/tools";

  /** Android reads these attributes of no namespace as booleans. */
  private static final List<String> PLAIN_BOOLEANS = List.of("coreApp");

  private final XmlPullParser xml;
  private final ResourceTableWriter resources;
  private final Map<String, AndroidAttribute> known = new HashMap<>();
  private String packageName = "";

  /** A binary manifest and the package that it declares, which may be empty. */
  public record Compiled(ApkEntry entry, String packageName) {}

  private ManifestCompiler(XmlPullParser xml, ResourceTableWriter resources) {
    this.xml = xml;
    this.resources = resources;
  }

  public static Compiled compile(String text, ResourceTableWriter resources) {
    try {
      return new ManifestCompiler(open(text), resources).document();
    } catch (XmlPullParserException | IOException e) {
      throw new IllegalArgumentException("AndroidManifest.xml is not XML: " + e.getMessage(), e);
    }
  }

  /** Opens text that is already decoded, whatever encoding it declares. */
  public static XmlPullParser open(String text) throws XmlPullParserException, IOException {
    String marked = text.startsWith("\ufeff") ? text : "\ufeff" + text;
    return SafeXml.open(marked.getBytes(UTF_8));
  }

  private Compiled document() throws XmlPullParserException, IOException {
    xml.nextTag();
    packageName = Objects.requireNonNullElse(xml.getAttributeValue("", "package"), "");
    Element root = element();
    while (xml.next() != XmlPullParser.END_DOCUMENT) {
      if (xml.getEventType() == XmlPullParser.START_TAG) {
        throw new XmlPullParserException("there is more than one root element");
      }
    }
    return new Compiled(
        ApkEntry.of(BinaryXmlWriter.write(root), Compression.DEFLATED), packageName);
  }

  /** Reads from a start tag to its end tag. Text is dropped: Android skips it in a manifest. */
  private Element element() throws XmlPullParserException, IOException {
    Map<String, String> namespaces = new LinkedHashMap<>();
    int depth = xml.getDepth();
    for (int i = xml.getNamespaceCount(depth - 1); i < xml.getNamespaceCount(depth); i++) {
      namespaces.put(
          Objects.requireNonNullElse(xml.getNamespacePrefix(i), ""), xml.getNamespaceUri(i));
    }
    List<Attribute> attributes = new ArrayList<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (!xml.getAttributeNamespace(i).equals(TOOLS_NAMESPACE)) {
        attributes.add(attribute(i));
      }
    }
    List<Element> children = new ArrayList<>();
    Element element =
        new Element(
            xml.getNamespace(),
            xml.getName(),
            xml.getLineNumber(),
            namespaces,
            attributes,
            children);
    while (xml.next() != XmlPullParser.END_TAG) {
      if (xml.getEventType() == XmlPullParser.START_TAG) {
        children.add(element());
      }
    }
    return element;
  }

  private Attribute attribute(int index) {
    String namespace = xml.getAttributeNamespace(index);
    String name = xml.getAttributeName(index);
    String text = xml.getAttributeValue(index);
    if (!namespace.equals(AndroidAttribute.NAMESPACE)) {
      TypedValue value =
          PLAIN_BOOLEANS.contains(name)
              ? TypedValue.of(TypedValue.TYPE_INT_BOOLEAN, Boolean.parseBoolean(text) ? -1 : 0)
              : TypedValue.of(text);
      return new Attribute(namespace, name, 0, value);
    }
    AndroidAttribute definition = known.computeIfAbsent(name, AndroidAttribute::named);
    try {
      if (definition == null) {
        throw new IllegalArgumentException("android:" + name + " is not an attribute of manifests");
      }
      return new Attribute(namespace, name, definition.id(), link(definition.compile(text)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "AndroidManifest.xml line " + xml.getLineNumber() + ": " + e.getMessage(), e);
    }
  }

  /** Replaces a reference by name with one by id. */
  private TypedValue link(TypedValue value) {
    String reference = value.string();
    if (!value.isReference() || reference == null) {
      return value;
    }
    String own = "@" + packageName + ":";
    int slash = reference.indexOf('/');
    String type = reference.substring(reference.startsWith(own) ? own.length() : 1, slash);
    int id = resources.idOf(type, reference.substring(slash + 1));
    if (id == 0) {
      String hint = type.contains(":") ? "; give another package's by id, as in @0x01030007" : "";
      throw new IllegalArgumentException("resource " + reference + " is not defined" + hint);
    }
    return TypedValue.of(TypedValue.TYPE_REFERENCE, id);
  }
}
