package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** What adb's three protocols share: little-endian numbers and C strings. */
final class Wire {
  private Wire() {}

  static ByteBuffer allocate(int size) {
    return wrap(new byte[size]);
  }

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads exactly {@code size} bytes, which the caller has checked against its limit. */
  static byte[] readBytes(InputStream in, int size) throws IOException {
    byte[] bytes = new byte[size];
    if (in.readNBytes(bytes, 0, size) < size) {
      throw new EOFException("The adb client left in mid-message");
    }
    return bytes;
  }

  static ByteBuffer read(InputStream in, int size) throws IOException {
    return wrap(readBytes(in, size));
  }

  /** Lengths are unsigned on the wire. */
  static boolean exceeds(int length, int limit) {
    return Integer.compareUnsigned(length, limit) > 0;
  }

  /** Returns the text before the first NUL. */
  static String text(byte[] bytes) {
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    return new String(bytes, 0, length, UTF_8);
  }
}
