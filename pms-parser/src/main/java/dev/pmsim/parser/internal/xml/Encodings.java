package dev.pmsim.parser.internal.xml;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.xmlpull.v1.XmlPullParserException;

/** Finds a text document's encoding. What the bytes show wins over what the document declares. */
final class Encodings {
  private Encodings() {}

  /** Returns the encoding, and moves the stream past any byte-order mark. */
  static Charset detect(DocumentStream in) throws XmlPullParserException {
    byte ff = (byte) 0xff;
    byte fe = (byte) 0xfe;
    if (in.skipPrefix(new byte[] {(byte) 0xef, (byte) 0xbb, (byte) 0xbf})) {
      return StandardCharsets.UTF_8;
    }
    String head = new String(in.head(), StandardCharsets.ISO_8859_1);
    if (in.skipPrefix(new byte[] {ff, fe, 0, 0}) || head.startsWith("<\0\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (in.skipPrefix(new byte[] {0, 0, fe, ff}) || head.startsWith("\0\0\0<")) {
      return Charset.forName("UTF-32BE");
    }
    if (in.skipPrefix(new byte[] {ff, fe}) || head.indexOf('\0') == 1) {
      return StandardCharsets.UTF_16LE;
    }
    if (in.skipPrefix(new byte[] {fe, ff}) || head.indexOf('\0') == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return declared(head);
  }

  private static Charset declared(String head) throws XmlPullParserException {
    int end = head.startsWith("<?xml") ? head.indexOf("?>") : -1;
    int start = head.indexOf("encoding");
    if (start < 0 || start > end) {
      return StandardCharsets.UTF_8;
    }
    String[] quoted = head.substring(start, end).replace('\'', '"').split("\"");
    String name = quoted.length > 1 ? quoted[1] : "";
    // These bytes read as ASCII, so a tool re-encoded the file and left "UTF-16" behind.
    if (name.toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return StandardCharsets.UTF_8;
    }
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new XmlPullParserException("the encoding \"" + name + "\" is unknown");
    }
  }
}
