package dev.pmsim.core.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/** Copies in pieces large enough for a gigabyte to pass quickly, and no larger than is needed. */
public final class Streams {
  private static final int LARGEST_PIECE = 1 << 18;

  private Streams() {}

  /** Copies up to {@code limit} bytes, or with a negative one all, and returns how many. */
  public static long copy(InputStream in, OutputStream out, long limit) throws IOException {
    long wanted = limit < 0 ? Long.MAX_VALUE : limit;
    byte[] piece = new byte[(int) Math.min(LARGEST_PIECE, wanted)];
    long copied = 0;
    while (copied < wanted) {
      int count = in.readNBytes(piece, 0, (int) Math.min(piece.length, wanted - copied));
      if (count == 0) {
        break;
      }
      out.write(piece, 0, count);
      copied += count;
    }
    return copied;
  }

  static boolean haveSameContent(InputStream a, InputStream b) throws IOException {
    while (true) {
      byte[] piece = a.readNBytes(LARGEST_PIECE);
      if (!Arrays.equals(piece, b.readNBytes(LARGEST_PIECE))) {
        return false;
      }
      if (piece.length < LARGEST_PIECE) {
        return true;
      }
    }
  }
}
