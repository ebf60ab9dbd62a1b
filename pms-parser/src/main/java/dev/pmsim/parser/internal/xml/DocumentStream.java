package dev.pmsim.parser.internal.xml;

import dev.pmsim.parser.internal.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A buffered stream whose first bytes can be inspected, and whose length is limited. */
final class DocumentStream extends InputStream {
  private static final int HEAD_SIZE = 256;

  private final InputStream in;
  private final byte[] buffer = new byte[8192];
  private int position;
  private int end;
  private long total;

  DocumentStream(InputStream in) throws IOException {
    this.in = in;
    end = in.readNBytes(buffer, 0, buffer.length);
    total = end;
  }

  /** The first bytes, enough to hold an XML declaration. Call before reading. */
  byte[] head() {
    return Arrays.copyOf(buffer, Math.min(end, HEAD_SIZE));
  }

  /** Skips the prefix if the document starts with it. Call before reading. */
  boolean skipPrefix(byte[] prefix) {
    int length = prefix.length;
    if (length > end || !Arrays.equals(buffer, 0, length, prefix, 0, length)) {
      return false;
    }
    position = length;
    return true;
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer[position++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, end - position);
    System.arraycopy(buffer, position, into, offset, count);
    position += count;
    return count;
  }

  private boolean fill() throws IOException {
    if (position == end) {
      position = 0;
      end = in.readNBytes(buffer, 0, buffer.length);
      total += end;
      Limit.XML_DOCUMENT.check(total);
    }
    return position < end;
  }
}
