package dev.pmsim.installd.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** The wire format, both ways: a 16-bit little-endian length, then that many bytes of text. */
public final class Frames {
  /** One less than installd's buffer, which also holds a terminator. */
  public static final int MAX_LENGTH = 1023;

  private Frames() {}

  /** Where bytes come from. It waits for at least one, and returns -1 at the end. */
  public interface Source {
    int read(ByteBuffer into) throws IOException;
  }

  public static ByteBuffer encode(String text) throws ProtocolException {
    byte[] bytes = text.getBytes(UTF_8);
    checkLength(bytes.length);
    ByteBuffer frame = ByteBuffer.allocate(2 + bytes.length).order(ByteOrder.LITTLE_ENDIAN);
    return frame.putShort((short) bytes.length).put(bytes).flip();
  }

  /** The next frame's text. As in C, it ends at the first NUL. */
  public static String read(Source source) throws IOException {
    int length = Short.toUnsignedInt(fill(source, 2).order(ByteOrder.LITTLE_ENDIAN).getShort(0));
    checkLength(length);
    byte[] bytes = new byte[length];
    fill(source, length).get(0, bytes);
    String text = new String(bytes, UTF_8);
    int nul = text.indexOf('\0');
    return nul < 0 ? text : text.substring(0, nul);
  }

  /** Whether C's isspace would split a request at this character. */
  public static boolean isSeparator(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** Hides separators as %XX, for {@link Dialect.Feature#BINDER_ARGUMENTS}. */
  public static String escape(String argument) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < argument.length(); i++) {
      char c = argument.charAt(i);
      if (c == '%' || isSeparator(c)) {
        escaped.append('%').append(HexFormat.of().toHexDigits((byte) c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  static String unescape(String argument) {
    StringBuilder plain = new StringBuilder();
    int i = 0;
    while (i < argument.length()) {
      if (argument.charAt(i) == '%'
          && i + 2 < argument.length()
          && HexFormat.isHexDigit(argument.charAt(i + 1))
          && HexFormat.isHexDigit(argument.charAt(i + 2))) {
        plain.append((char) HexFormat.fromHexDigits(argument, i + 1, i + 3));
        i += 3;
      } else {
        plain.append(argument.charAt(i++));
      }
    }
    return plain.toString();
  }

  private static void checkLength(int length) throws ProtocolException {
    if (length < 1 || length > MAX_LENGTH) {
      throw new ProtocolException("a frame holds 1 to " + MAX_LENGTH + " bytes, not " + length);
    }
  }

  private static ByteBuffer fill(Source source, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (source.read(buffer) < 0) {
        throw new EOFException("the connection was closed");
      }
    }
    return buffer;
  }
}
