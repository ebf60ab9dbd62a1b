package dev.pmsim.parser.internal.res;

import org.jspecify.annotations.Nullable;

/** The values of one resource type in one configuration. */
final class TypeChunk implements Comparable<TypeChunk> {
  static final int CONFIG = 20;

  private static final int SPARSE = 1;
  private static final int OFFSET_16 = 2;
  private static final int ENTRY_COMPLEX = 1;
  private static final int ENTRY_COMPACT = 8;
  private static final int ENTRY_SIZE = 8;
  private static final int VALUE_SIZE = 8;
  private static final long NO_ENTRY = -1;

  private final ResourceBytes bytes;
  private final Chunk chunk;
  private final @Nullable StringPool strings;
  private final long rank;
  private final int flags;
  private final int count;
  private final long entries;

  TypeChunk(ResourceBytes bytes, Chunk chunk, @Nullable StringPool strings, long rank)
      throws DamagedResourceException {
    this.bytes = bytes;
    this.chunk = chunk;
    this.strings = strings;
    this.rank = rank;
    this.flags = bytes.u8(chunk.start() + 9);
    this.count = bytes.i32(chunk.start() + 12);
    this.entries = chunk.start() + Integer.toUnsignedLong(bytes.i32(chunk.start() + 16));
    chunk.requireArray(count, (flags & (SPARSE | OFFSET_16)) == OFFSET_16 ? 2 : 4);
  }

  /**
   * Returns null if this configuration has no such entry. A style or an array has no single value,
   * and comes back as a reference to itself.
   */
  @Nullable TypedValue value(int resourceId) {
    long offset = offsetOf(resourceId & 0xffff);
    if (offset == NO_ENTRY || entries + offset + ENTRY_SIZE > chunk.end()) {
      return null;
    }
    int entry = (int) (entries + offset);
    int entryFlags = bytes.u16(entry + 2);
    if ((entryFlags & ENTRY_COMPACT) != 0) {
      return typed(entryFlags >> 8, bytes.i32(entry + 4));
    }
    if ((entryFlags & ENTRY_COMPLEX) != 0) {
      return TypedValue.of(TypedValue.TYPE_REFERENCE, resourceId);
    }
    int value = entry + bytes.u16(entry);
    return value + VALUE_SIZE > chunk.end()
        ? null
        : typed(bytes.u8(value + 3), bytes.i32(value + 4));
  }

  private @Nullable TypedValue typed(int type, int data) {
    if (type != TypedValue.TYPE_STRING) {
      return TypedValue.of(type, data);
    }
    String string = strings == null ? null : strings.get(data);
    return string == null ? null : TypedValue.of(string);
  }

  private long offsetOf(int index) {
    if ((flags & SPARSE) != 0) {
      return sparseOffsetOf(index);
    }
    if (index >= count) {
      return NO_ENTRY;
    }
    if ((flags & OFFSET_16) != 0) {
      int words = bytes.u16(chunk.body() + 2 * index);
      return words == 0xffff ? NO_ENTRY : 4L * words;
    }
    int offset = bytes.i32(chunk.body() + 4 * index);
    return offset < 0 ? NO_ENTRY : offset;
  }

  /** A sparse type lists pairs of index and offset, sorted by index. */
  private long sparseOffsetOf(int index) {
    int low = 0;
    int high = count - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int found = bytes.u16(chunk.body() + 4 * middle);
      if (found == index) {
        return 4L * bytes.u16(chunk.body() + 4 * middle + 2);
      } else if (found < index) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return NO_ENTRY;
  }

  /** The better match comes first. */
  @Override
  public int compareTo(TypeChunk other) {
    return Long.compare(other.rank, rank);
  }
}
