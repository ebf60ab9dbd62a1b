package dev.pmsim.fs.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of a file in memory while it is being written. */
final class GrowingContent {
  private byte[] buffer;
  private int used;
  private int expected;
  private @Nullable ContentPool pool;

  /** Whether the buffer is the pool's, and all that was written so far is how it begins. */
  private boolean borrowed;

  GrowingContent(byte[] start) {
    buffer = start;
    used = start.length;
  }

  /** Says, before the first write, how large the file will probably be. */
  void expect(int size, @Nullable ContentPool shared) {
    expected = size;
    pool = shared;
    byte[] candidate = shared == null ? null : shared.candidateOfSize(size);
    if (candidate != null) {
      buffer = candidate;
      borrowed = true;
    }
  }

  boolean hasRoomFor(int length) {
    return (long) used + length <= Bytes.MAX_SIZE;
  }

  Bytes append(byte[] bytes, int offset, int length) {
    int end = used + length;
    boolean fits = end <= buffer.length;
    if (!(borrowed && fits && Arrays.equals(buffer, used, end, bytes, offset, offset + length))) {
      if (borrowed || !fits) {
        long roomy = Math.min(Bytes.MAX_SIZE, Math.max(end, 2L * used));
        buffer = Arrays.copyOf(buffer, end <= expected ? expected : (int) roomy);
        borrowed = false;
      }
      System.arraycopy(bytes, offset, buffer, used, length);
    }
    used = end;
    return new Bytes(buffer, used);
  }

  Bytes finish() {
    byte[] exact = used == buffer.length ? buffer : Arrays.copyOf(buffer, used);
    if (pool != null) {
      pool.offer(exact);
    }
    return new Bytes(exact);
  }
}
