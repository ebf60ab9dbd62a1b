package dev.pmsim.fs.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of a file in memory while it is being written. */
final class GrowingContent {
  private byte[] buffer;
  private int used;
  private int expected;
  private @Nullable ContentPool pool;
  private long key;

  /** The pool's entry that owns the buffer, while all that was written is how that begins. */
  private ContentPool.@Nullable Entry twin;

  GrowingContent(byte[] start) {
    buffer = start;
    used = start.length;
  }

  /** Says, before the first write, how large the file will probably be. */
  void expect(int size, @Nullable ContentPool shared) {
    expected = size;
    pool = shared;
  }

  boolean hasRoomFor(int length) {
    return (long) used + length <= Bytes.MAX_SIZE;
  }

  Bytes append(byte[] bytes, int offset, int length) {
    if (used == 0 && pool != null) {
      key = ContentPool.keyOf(expected, bytes, offset, length);
      twin = pool.candidate(key);
      buffer = twin == null ? buffer : twin.content;
    }
    int end = used + length;
    boolean fits = end <= buffer.length;
    boolean alreadyThere =
        twin != null && fits && Arrays.equals(buffer, used, end, bytes, offset, offset + length);
    if (!alreadyThere) {
      if (twin != null || !fits) {
        long roomy = Math.min(Bytes.MAX_SIZE, Math.max(end, 2L * used));
        buffer = Arrays.copyOf(buffer, end <= expected ? expected : (int) roomy);
        twin = null;
      }
      System.arraycopy(bytes, offset, buffer, used, length);
    }
    used = end;
    return new Bytes(buffer, used, ContentNotes.NONE);
  }

  Bytes finish() {
    if (used != buffer.length) {
      return new Bytes(Arrays.copyOf(buffer, used));
    }
    if (twin != null) {
      return new Bytes(buffer, used, twin.notes);
    }
    return new Bytes(buffer, used, pool == null ? ContentNotes.NONE : pool.add(key, buffer));
  }
}
