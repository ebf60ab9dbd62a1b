package dev.pmsim.writer.internal;

import dev.pmsim.parser.internal.res.TypedValue;
import java.util.Arrays;

/** A growing array of little-endian values. */
final class Bytes {
  private static final int CHUNK_PREFIX = 8;

  private byte[] data = new byte[64];
  private int size;

  Bytes u8(int value) {
    reserve(1);
    data[size++] = (byte) value;
    return this;
  }

  Bytes u16(int value) {
    return u8(value).u8(value >> 8);
  }

  Bytes u32(int value) {
    return u16(value).u16(value >> 16);
  }

  Bytes zeros(int count) {
    reserve(count);
    size += count;
    return this;
  }

  Bytes align() {
    return zeros(-size & 3);
  }

  Bytes put(byte[] bytes) {
    return put(bytes, bytes.length);
  }

  Bytes put(Bytes other) {
    return put(other.data, other.size);
  }

  private Bytes put(byte[] bytes, int length) {
    reserve(length);
    System.arraycopy(bytes, 0, data, size, length);
    size += length;
    return this;
  }

  /** Appends a Res_value. A string goes into the pool. */
  Bytes value(TypedValue value, StringPoolWriter pool) {
    String string = value.string();
    return u16(8).u8(0).u8(value.type()).u32(string == null ? value.data() : pool.indexOf(string));
  }

  /** Appends a ResChunk; {@code header} is what follows the type and the two sizes. */
  Bytes chunk(int type, Bytes header, Bytes body) {
    int headerSize = CHUNK_PREFIX + header.size;
    return u16(type).u16(headerSize).u32(headerSize + body.size).put(header).put(body);
  }

  int size() {
    return size;
  }

  byte[] toArray() {
    return Arrays.copyOf(data, size);
  }

  private void reserve(int more) {
    if (size + more > data.length) {
      data = Arrays.copyOf(data, Math.max(size + more, data.length * 2));
    }
  }
}
