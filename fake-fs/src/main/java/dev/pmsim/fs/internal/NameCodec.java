package dev.pmsim.fs.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * File names as UTF-8, whatever the locale. In a name that is not UTF-8, each high byte becomes a
 * lone surrogate, so that the file can still be opened and deleted.
 */
final class NameCodec {
  private static final int ESCAPE = 0xdc00;

  private NameCodec() {}

  static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  static byte[] encode(String text) {
    if (isAscii(text)) {
      return text.getBytes(US_ASCII);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int c : text.codePoints().toArray()) {
      if (c >= ESCAPE + 0x80 && c <= ESCAPE + 0xff) {
        bytes.write(c - ESCAPE);
      } else {
        bytes.writeBytes(Character.toString(c).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    if (text.indexOf(0xfffd) < 0) {
      return text;
    }
    // Each part by itself, so that a directory has the same name in every path.
    StringBuilder path = new StringBuilder();
    int start = offset;
    for (int i = offset; i <= offset + length; i++) {
      if (i == offset + length || bytes[i] == '/') {
        path.append(decodePart(Arrays.copyOfRange(bytes, start, i))).append('/');
        start = i + 1;
      }
    }
    return path.substring(0, path.length() - 1);
  }

  private static String decodePart(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (Arrays.equals(text.getBytes(UTF_8), bytes)) {
      return text;
    }
    StringBuilder escaped = new StringBuilder();
    for (byte b : bytes) {
      escaped.append((char) (b >= 0 ? b : ESCAPE + Byte.toUnsignedInt(b)));
    }
    return escaped.toString();
  }
}
