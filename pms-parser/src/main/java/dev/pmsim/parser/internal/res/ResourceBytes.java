package dev.pmsim.parser.internal.res;

import java.util.Arrays;

/** Random access to a compiled resource file. The caller checks positions against the size. */
interface ResourceBytes {
  int size();

  int u8(int at);

  byte[] copy(int at, int length);

  default int u16(int at) {
    return u8(at) | u8(at + 1) << 8;
  }

  default int i32(int at) {
    return u16(at) | u16(at + 2) << 16;
  }

  /** A file that is already in memory. */
  final class InMemory implements ResourceBytes {
    private final byte[] bytes;

    InMemory(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int size() {
      return bytes.length;
    }

    @Override
    public int u8(int at) {
      return bytes[at] & 0xff;
    }

    @Override
    public byte[] copy(int at, int length) {
      return Arrays.copyOfRange(bytes, at, at + length);
    }
  }
}
