package dev.pmsim.parser.internal.zip;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A range of an archive. Skipping reads nothing. */
final class RangeStream extends InputStream {
  /** A channel copies through a native buffer as large as the request. */
  private static final int MAX_READ = 1 << 20;

  private final ByteSource source;
  private final long end;
  private long position;

  RangeStream(ByteSource source, long start, long length) {
    this.source = source;
    this.position = start;
    this.end = start + length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    if (length > 0 && position == end) {
      return -1;
    }
    int count = (int) Math.min(Math.min(length, MAX_READ), end - position);
    source.copy(position, into, offset, count);
    position += count;
    return count;
  }

  @Override
  public long skip(long wanted) {
    long count = Math.max(0, Math.min(wanted, end - position));
    position += count;
    return count;
  }
}
