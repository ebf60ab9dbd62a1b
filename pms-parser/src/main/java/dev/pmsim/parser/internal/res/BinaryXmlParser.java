package dev.pmsim.parser.internal.res;

import static dev.pmsim.parser.internal.LittleEndian.i32;
import static dev.pmsim.parser.internal.LittleEndian.u16;
import static dev.pmsim.parser.internal.LittleEndian.u8;

import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.xml.AbstractPullParser;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the nodes of {@link BinaryXml}. Like Android, it passes over nodes of unknown types. */
public final class BinaryXmlParser extends AbstractPullParser implements TypedAttributes {
  private static final int START_ELEMENT = 0x0102;
  private static final int END_ELEMENT = 0x0103;
  private static final int CDATA = 0x0104;
  private static final int NODE_HEADER_SIZE = 16;
  private static final int ELEMENT_SIZE = 20;
  private static final int ATTRIBUTE_SIZE = 20;

  private final BinaryXml document;
  private final byte[] bytes;
  private final ResourceBytes view;
  private final int end;
  private int nextNode;
  private int event = START_DOCUMENT;
  private int depth;
  private int line = -1;
  private int body;
  private int attributes;
  private int attributeSize;
  private int attributeCount = -1;

  BinaryXmlParser(BinaryXml document, byte[] bytes, int firstNode, int end) {
    this.document = document;
    this.bytes = bytes;
    this.view = new ResourceBytes.InMemory(bytes);
    this.nextNode = firstNode;
    this.end = end;
  }

  @Override
  public int next() throws IOException {
    if (event == END_TAG) {
      depth--;
    }
    attributeCount = -1;
    event = END_DOCUMENT;
    while (event == END_DOCUMENT && nextNode < end) {
      Chunk node = Chunk.at(view, nextNode, end);
      node.requireHeader(NODE_HEADER_SIZE);
      nextNode = node.end();
      body = node.body();
      line = i32(bytes, node.start() + 8);
      if (node.type() == START_ELEMENT) {
        startElement(node);
      } else if (node.type() == END_ELEMENT || node.type() == CDATA) {
        node.requireArray(2, 4);
        event = node.type() == CDATA ? TEXT : END_TAG;
      }
    }
    return event;
  }

  private void startElement(Chunk node) throws IOException {
    node.requireArray(1, ELEMENT_SIZE);
    int count = u16(bytes, body + 12);
    attributes = body + u16(bytes, body + 8);
    attributeSize = u16(bytes, body + 10);
    if (count > 0 && attributes + (count - 1L) * attributeSize + ATTRIBUTE_SIZE > node.end()) {
      throw new DamagedResourceException("the attributes at line " + line + " leave their element");
    }
    Limit.XML_ATTRIBUTES.check(count);
    Limit.XML_DEPTH.check(++depth);
    attributeCount = count;
    event = START_TAG;
  }

  @Override
  public int getEventType() {
    return event;
  }

  @Override
  public int getDepth() {
    return depth;
  }

  @Override
  public int getLineNumber() {
    return line;
  }

  @Override
  public String getPositionDescription() {
    return "Binary XML file line #" + line;
  }

  @Override
  public @Nullable String getNamespace() {
    return event == START_TAG || event == END_TAG ? stringAt(body) : null;
  }

  @Override
  public @Nullable String getName() {
    return event == START_TAG || event == END_TAG ? stringAt(body + 4) : null;
  }

  @Override
  public @Nullable String getText() {
    return event == TEXT ? stringAt(body) : null;
  }

  @Override
  public int getAttributeCount() {
    return attributeCount;
  }

  @Override
  public String getAttributeNamespace(int index) {
    return stringAt(attribute(index));
  }

  @Override
  public String getAttributeName(int index) {
    return stringAt(attribute(index) + 4);
  }

  @Override
  public @Nullable String getAttributeValue(int index) {
    return rawValue(index);
  }

  @Override
  public int attributeId(int index) {
    return document.attributeId(i32(bytes, attribute(index) + 4));
  }

  @Override
  public TypedValue typedValue(int index) {
    int at = attribute(index);
    int type = u8(bytes, at + 15);
    int data = i32(bytes, at + 16);
    if (type != TypedValue.TYPE_STRING) {
      return TypedValue.of(type, data);
    }
    String string = document.string(data);
    return string == null ? TypedValue.of(TypedValue.TYPE_NULL, 0) : TypedValue.of(string);
  }

  @Override
  public @Nullable String rawValue(int index) {
    String raw = document.string(i32(bytes, attribute(index) + 8));
    return raw != null ? raw : typedValue(index).coerceToString();
  }

  private int attribute(int index) {
    return attributes + Objects.checkIndex(index, attributeCount) * attributeSize;
  }

  private String stringAt(int at) {
    return Objects.requireNonNullElse(document.string(i32(bytes, at)), "");
  }
}
