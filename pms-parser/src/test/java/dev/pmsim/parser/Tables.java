package dev.pmsim.parser;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes resource tables in the encodings that our writer and Debian's aapt2 do not make. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated, never sliced.
final class Tables {
  enum Encoding {
    PLAIN,
    SPARSE,
    OFFSET_16,
    COMPACT
  }

  static final int ABSENT = -1;

  private Tables() {}

  /** A table whose one type, 0x7f01, holds these integers, but for those that are absent. */
  static byte[] ofIntegers(int packageHeaderSize, Encoding encoding, int... values) {
    return table(packageHeaderSize, type(encoding, values));
  }

  static byte[] table(int packageHeaderSize, byte[] types) {
    ByteBuffer pkg = chunk(0x0200, packageHeaderSize, types.length).putInt(0x7f);
    pkg.position(packageHeaderSize).put(types);
    return chunk(0x0002, 12, pkg.capacity()).putInt(1).put(pkg.array()).array();
  }

  static byte[] type(Encoding encoding, int... values) {
    ByteBuffer offsets = buffer(4 * values.length);
    ByteBuffer entries = buffer(16 * values.length);
    int count = 0;
    for (int index = 0; index < values.length; index++) {
      boolean absent = values[index] == ABSENT;
      if (encoding == Encoding.SPARSE && absent) {
        continue;
      }
      count++;
      switch (encoding) {
        case SPARSE -> offsets.putShort((short) index).putShort((short) (entries.position() / 4));
        case OFFSET_16 -> offsets.putShort((short) (absent ? -1 : entries.position() / 4));
        default -> offsets.putInt(absent ? -1 : entries.position());
      }
      if (encoding == Encoding.COMPACT) {
        entries.putShort((short) index).putShort((short) 0x1008).putInt(values[index]);
      } else {
        entries.putInt(8).putInt(index).putInt(0x10000008).putInt(values[index]);
      }
    }
    int flags = encoding == Encoding.SPARSE ? 1 : encoding == Encoding.OFFSET_16 ? 2 : 0;
    int header = 20 + 28;
    ByteBuffer type = chunk(0x0201, header, offsets.capacity() + entries.capacity());
    type.putInt(1 | flags << 8).putInt(count).putInt(header + offsets.capacity()).putInt(28);
    return type.position(header).put(offsets.array()).put(entries.array()).array();
  }

  static ByteBuffer chunk(int type, int headerSize, int bodySize) {
    int size = headerSize + bodySize;
    return buffer(size).putShort((short) type).putShort((short) headerSize).putInt(size);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
