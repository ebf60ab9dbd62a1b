package dev.pmsim.parser.internal.res;

/** A typed block of a compiled resource file: a header, then data or further chunks. */
record Chunk(int type, int start, int body, int end) {
  static final int STRING_POOL = 0x0001;
  static final int TABLE = 0x0002;
  static final int XML = 0x0003;
  static final int HEADER_SIZE = 8;

  /** Reads the chunk at a position, which must lie wholly before {@code limit}. */
  static Chunk at(ResourceBytes bytes, int start, int limit) throws DamagedResourceException {
    if (!fits(bytes, start, limit)) {
      throw new DamagedResourceException("the chunk at byte " + start + " is cut short");
    }
    int headerSize = bytes.u16(start + 2);
    int size = bytes.i32(start + 4);
    if (headerSize < HEADER_SIZE || headerSize > size || ((headerSize | size) & 3) != 0) {
      throw new DamagedResourceException("the chunk at byte " + start + " has impossible sizes");
    }
    return new Chunk(bytes.u16(start), start, start + headerSize, start + size);
  }

  static boolean fits(ResourceBytes bytes, int start, int limit) {
    return limit - start >= HEADER_SIZE
        && Integer.toUnsignedLong(bytes.i32(start + 4)) <= limit - start;
  }

  void requireHeader(int size) throws DamagedResourceException {
    if (body - start < size) {
      throw new DamagedResourceException("the header at byte " + start + " is too short");
    }
  }

  /** Checks that the body has room for an array, whose length is unsigned. */
  void requireArray(int length, int elementSize) throws DamagedResourceException {
    if (Integer.toUnsignedLong(length) * elementSize > end - body) {
      throw new DamagedResourceException("the chunk at byte " + start + " is too small");
    }
  }
}
