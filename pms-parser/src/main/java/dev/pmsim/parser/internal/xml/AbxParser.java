package dev.pmsim.parser.internal.xml;

import dev.pmsim.parser.internal.Limit;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xmlpull.v1.XmlPullParserException;

/**
 * Android Binary XML, in which Android 12 and later keep the files of /data/system. Each token is a
 * byte, with the event in its low half and the type of the data in its high half. Typed values read
 * as the strings that the text form would hold.
 */
final class AbxParser extends AbstractPullParser {
  private static final int ATTRIBUTE = 15;
  private static final int NEW_STRING = 0xffff;
  private static final int END_OF_INPUT = -1;

  private static final int TYPE_NULL = 1;
  private static final int TYPE_STRING = 2;
  private static final int TYPE_STRING_INTERNED = 3;
  private static final int TYPE_BYTES_HEX = 4;
  private static final int TYPE_BYTES_BASE64 = 5;
  private static final int TYPE_INT = 6;
  private static final int TYPE_INT_HEX = 7;
  private static final int TYPE_LONG = 8;
  private static final int TYPE_LONG_HEX = 9;
  private static final int TYPE_FLOAT = 10;
  private static final int TYPE_DOUBLE = 11;
  private static final int TYPE_BOOLEAN_TRUE = 12;
  private static final int TYPE_BOOLEAN_FALSE = 13;

  private final DataInputStream in;
  private final List<String> interned = new ArrayList<>();
  private final List<String> open = new ArrayList<>();
  private final List<String> attributeNames = new ArrayList<>();
  private final List<@Nullable String> attributeValues = new ArrayList<>();
  private long internedLength;
  private int nextToken;
  private int event = START_DOCUMENT;
  private boolean sawRoot;
  private @Nullable String text;

  /** Reads from just after the magic number. */
  AbxParser(InputStream in) throws IOException {
    this.in = new DataInputStream(in);
    this.nextToken = in.read();
  }

  @Override
  public int next() throws XmlPullParserException, IOException {
    if (event == END_TAG) {
      open.remove(open.size() - 1);
    }
    attributeNames.clear();
    attributeValues.clear();
    try {
      event = readEvent();
    } catch (EOFException e) {
      throw damaged("it ends early");
    } catch (UTFDataFormatException e) {
      throw damaged("a string is not UTF-8");
    }
    return event;
  }

  private int readEvent() throws XmlPullParserException, IOException {
    StringBuilder run = new StringBuilder();
    text = null;
    while (true) {
      int kind = nextToken == END_OF_INPUT ? END_DOCUMENT : nextToken & 0xf;
      if (!run.isEmpty() && kind >= END_DOCUMENT && kind <= END_TAG) {
        text = run.toString();
        return TEXT;
      }
      switch (kind) {
        case START_TAG -> {
          readStartTag();
          return START_TAG;
        }
        case END_TAG -> {
          String name = readInterned();
          if (open.isEmpty() || !name.equals(open.get(open.size() - 1))) {
            throw damaged("</" + name + "> closes nothing");
          }
          nextToken = in.read();
          return END_TAG;
        }
        case END_DOCUMENT -> {
          if (!open.isEmpty() || !sawRoot) {
            throw new EOFException();
          }
          return END_DOCUMENT;
        }
        case TEXT, CDSECT -> run.append(readText());
        case ENTITY_REF -> run.append(entity(readText()));
        case COMMENT, PROCESSING_INSTRUCTION, IGNORABLE_WHITESPACE -> readText();
        case DOCDECL -> throw new XmlPullParserException(SafeXml.NO_DTD);
        case START_DOCUMENT -> {}
        default -> throw damaged("token " + kind + " is out of place");
      }
      Limit.XML_TOKEN.check(run.length());
      nextToken = in.read();
    }
  }

  private void readStartTag() throws XmlPullParserException, IOException {
    sawRoot = true;
    open.add(readInterned());
    Limit.XML_DEPTH.check(open.size());
    long length = 0;
    nextToken = in.read();
    while (nextToken != END_OF_INPUT && (nextToken & 0xf) == ATTRIBUTE) {
      attributeNames.add(readInterned());
      String value = readValue(nextToken >> 4);
      attributeValues.add(value);
      length += value == null ? 0 : value.length();
      Limit.XML_ATTRIBUTES.check(attributeNames.size());
      Limit.XML_TOKEN.check(length);
      nextToken = in.read();
    }
  }

  private @Nullable String readValue(int type) throws XmlPullParserException, IOException {
    return switch (type) {
      case TYPE_NULL -> null;
      case TYPE_STRING -> in.readUTF();
      case TYPE_STRING_INTERNED -> readInterned();
      case TYPE_BYTES_HEX -> HexFormat.of().withUpperCase().formatHex(readBytes());
      case TYPE_BYTES_BASE64 -> Base64.getEncoder().encodeToString(readBytes());
      case TYPE_INT -> Integer.toString(in.readInt());
      case TYPE_INT_HEX -> Integer.toString(in.readInt(), 16);
      case TYPE_LONG -> Long.toString(in.readLong());
      case TYPE_LONG_HEX -> Long.toString(in.readLong(), 16);
      case TYPE_FLOAT -> Float.toString(in.readFloat());
      case TYPE_DOUBLE -> Double.toString(in.readDouble());
      case TYPE_BOOLEAN_TRUE -> "true";
      case TYPE_BOOLEAN_FALSE -> "false";
      default -> throw damaged("an attribute has type " + type);
    };
  }

  private String readText() throws IOException {
    return nextToken >> 4 == TYPE_NULL ? "" : in.readUTF();
  }

  private byte[] readBytes() throws IOException {
    byte[] bytes = new byte[in.readUnsignedShort()];
    in.readFully(bytes);
    return bytes;
  }

  private String readInterned() throws XmlPullParserException, IOException {
    int index = in.readUnsignedShort();
    if (index != NEW_STRING) {
      if (index >= interned.size()) {
        throw damaged("string " + index + " is used before it is defined");
      }
      return interned.get(index);
    }
    String string = in.readUTF();
    if (interned.size() < NEW_STRING) {
      internedLength += string.length();
      Limit.XML_TEXT.check(internedLength);
      interned.add(string);
    }
    return string;
  }

  private String entity(String name) throws XmlPullParserException {
    int predefined = List.of("lt", "gt", "amp", "apos", "quot").indexOf(name);
    if (predefined >= 0) {
      return "<>&'\"".substring(predefined, predefined + 1);
    }
    try {
      return Character.toString(name.startsWith("#") ? Integer.parseInt(name.substring(1)) : -1);
    } catch (IllegalArgumentException e) {
      throw damaged("&" + name + "; is not defined");
    }
  }

  private XmlPullParserException damaged(String how) {
    return new XmlPullParserException("damaged " + getPositionDescription() + ": " + how);
  }

  @Override
  public int getEventType() {
    return event;
  }

  @Override
  public int getDepth() {
    return open.size();
  }

  @Override
  public @Nullable String getName() {
    return event == START_TAG || event == END_TAG ? open.get(open.size() - 1) : null;
  }

  @Override
  public @Nullable String getText() {
    return text;
  }

  @Override
  public String getNamespace() {
    return NO_NAMESPACE;
  }

  @Override
  public int getAttributeCount() {
    return event == START_TAG ? attributeNames.size() : -1;
  }

  @Override
  public String getAttributeNamespace(int index) {
    return NO_NAMESPACE;
  }

  @Override
  public String getAttributeName(int index) {
    return attributeNames.get(index);
  }

  @Override
  public @Nullable String getAttributeValue(int index) {
    return attributeValues.get(index);
  }

  @Override
  public int getLineNumber() {
    return -1;
  }

  @Override
  public String getPositionDescription() {
    return open.isEmpty() ? "ABX file" : "ABX file, in <" + open.get(open.size() - 1) + ">";
  }
}
