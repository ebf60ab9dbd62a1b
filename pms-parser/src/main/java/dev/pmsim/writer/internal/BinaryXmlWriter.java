package dev.pmsim.writer.internal;

import dev.pmsim.parser.internal.res.TypedValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a tree of elements as Android's binary XML. */
final class BinaryXmlWriter {
  private static final int XML = 0x0003;
  private static final int START_NAMESPACE = 0x0100;
  private static final int END_NAMESPACE = 0x0101;
  private static final int START_ELEMENT = 0x0102;
  private static final int END_ELEMENT = 0x0103;
  private static final int RESOURCE_MAP = 0x0180;
  private static final int ELEMENT_SIZE = 20;
  private static final int ATTRIBUTE_SIZE = 20;
  private static final int NONE = -1;

  /** {@code namespaces} are those it declares, by prefix. */
  record Element(
      String namespace,
      String name,
      int line,
      Map<String, String> namespaces,
      List<Attribute> attributes,
      List<Element> children) {}

  /** {@code id} is 0 for an attribute that is not a resource. */
  record Attribute(String namespace, String name, int id, TypedValue value) {}

  private final StringPoolWriter strings = new StringPoolWriter();
  private final Map<Integer, Integer> nameIndexById = new HashMap<>();
  private final Bytes nodes = new Bytes();

  private BinaryXmlWriter() {}

  static byte[] write(Element root) {
    BinaryXmlWriter writer = new BinaryXmlWriter();
    Bytes resourceMap = writer.mapResources(root);
    writer.element(root);
    Bytes body = writer.strings.toChunk().put(resourceMap).put(writer.nodes);
    return new Bytes().chunk(XML, new Bytes(), body).toArray();
  }

  /** An attribute's id is found by the index of its name, so those names lead the pool. */
  private Bytes mapResources(Element root) {
    Map<Integer, String> names = new TreeMap<>();
    collectIds(root, names);
    Bytes ids = new Bytes();
    for (Map.Entry<Integer, String> name : names.entrySet()) {
      nameIndexById.put(name.getKey(), strings.addUnshared(name.getValue()));
      ids.u32(name.getKey());
    }
    return new Bytes().chunk(RESOURCE_MAP, new Bytes(), ids);
  }

  private static void collectIds(Element element, Map<Integer, String> names) {
    for (Attribute attribute : element.attributes()) {
      if (attribute.id() != 0) {
        names.put(attribute.id(), attribute.name());
      }
    }
    for (Element child : element.children()) {
      collectIds(child, names);
    }
  }

  private void element(Element element) {
    namespaces(START_NAMESPACE, element);
    // Android walks the attributes and the ids it wants side by side, so the order matters.
    List<Attribute> sorted = new ArrayList<>(element.attributes());
    sorted.sort((a, b) -> Integer.compareUnsigned(a.id() - 1, b.id() - 1)); // No id goes last.
    Bytes start = name(element).u16(ELEMENT_SIZE).u16(ATTRIBUTE_SIZE).u16(sorted.size()).zeros(6);
    for (Attribute attribute : sorted) {
      String raw = attribute.value().string();
      Integer mapped = nameIndexById.get(attribute.id());
      start.u32(namespace(attribute.namespace()));
      start.u32(mapped != null ? mapped : strings.indexOf(attribute.name()));
      start.u32(raw == null ? NONE : strings.indexOf(raw)).value(attribute.value(), strings);
    }
    node(START_ELEMENT, element, start);
    for (Element child : element.children()) {
      element(child);
    }
    node(END_ELEMENT, element, name(element));
    namespaces(END_NAMESPACE, element);
  }

  private void namespaces(int type, Element element) {
    for (Map.Entry<String, String> declared : element.namespaces().entrySet()) {
      Bytes prefix = new Bytes().u32(strings.indexOf(declared.getKey()));
      node(type, element, prefix.u32(strings.indexOf(declared.getValue())));
    }
  }

  private Bytes name(Element element) {
    return new Bytes().u32(namespace(element.namespace())).u32(strings.indexOf(element.name()));
  }

  private int namespace(String uri) {
    return uri.isEmpty() ? NONE : strings.indexOf(uri);
  }

  private void node(int type, Element at, Bytes body) {
    nodes.chunk(type, new Bytes().u32(at.line()).u32(NONE), body);
  }
}
