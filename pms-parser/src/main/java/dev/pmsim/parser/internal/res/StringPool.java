package dev.pmsim.parser.internal.res;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.LittleEndian;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The strings of a compiled resource file, in UTF-8 or UTF-16, decoded when they are asked for. */
final class StringPool {
  private static final int HEADER_SIZE = 28;
  private static final int UTF8_FLAG = 0x100;

  private final ResourceBytes bytes;
  private final int offsets;
  private final int count;
  private final boolean utf8;
  private final long data;
  private final int end;

  /** Strings may overlap, so a small pool can hold a great deal of text. */
  private long decoded;

  StringPool(ResourceBytes bytes, Chunk chunk) throws DamagedResourceException {
    chunk.requireHeader(HEADER_SIZE);
    this.bytes = bytes;
    this.offsets = chunk.body();
    this.count = bytes.i32(chunk.start() + 8);
    this.utf8 = (bytes.i32(chunk.start() + 16) & UTF8_FLAG) != 0;
    this.data = chunk.start() + Integer.toUnsignedLong(bytes.i32(chunk.start() + 20));
    this.end = chunk.end();
    chunk.requireArray(count, 4);
  }

  int count() {
    return count;
  }

  /** Returns null for a string that is missing or runs out of the pool, as Android does. */
  @Nullable String get(int index) {
    if (index < 0 || index >= count) {
      return null;
    }
    long start = data + Integer.toUnsignedLong(bytes.i32(offsets + 4 * index));
    if (start + 3 > end) {
      return null;
    }
    return utf8 ? readUtf8((int) start) : readUtf16((int) start);
  }

  /** Two lengths come first, in characters and in bytes; a set top bit means a second byte. */
  private @Nullable String readUtf8(int start) {
    int at = start + (bytes.u8(start) < 0x80 ? 1 : 2);
    int length = bytes.u8(at++);
    if (length >= 0x80 && at < end) {
      length = (length & 0x7f) << 8 | bytes.u8(at++);
    }
    if (length >= end - at) {
      return null;
    }
    byte[] text = take(at, length);
    String string = new String(text, UTF_8);
    return string.indexOf('\ufffd') < 0 ? string : withSurrogates(text, string);
  }

  /** aapt2 writes a character beyond U+FFFF as two encoded surrogates: Java's modified UTF-8. */
  private static String withSurrogates(byte[] text, String fallback) {
    ByteBuffer framed = ByteBuffer.allocate(text.length + 2).putShort((short) text.length);
    try {
      return new DataInputStream(new ByteArrayInputStream(framed.put(text).array())).readUTF();
    } catch (IOException e) {
      return fallback;
    }
  }

  private @Nullable String readUtf16(int start) {
    int at = start + 2;
    int length = bytes.u16(start);
    if (length >= 0x8000 && at + 2 <= end) {
      length = (length & 0x7fff) << 16 | bytes.u16(at);
      at += 2;
    }
    if (length >= (end - at) / 2) {
      return null;
    }
    byte[] text = take(at, 2 * length);
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) {
      chars[i] = (char) LittleEndian.u16(text, 2 * i);
    }
    return new String(chars);
  }

  private byte[] take(int at, int length) {
    decoded += length;
    Limit.XML_TEXT.enforce(decoded);
    return bytes.copy(at, length);
  }
}
