package dev.pmsim.parser.internal.zip;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** A deflated entry, which yields exactly the size that the directory declares, or fails. */
final class InflatingStream extends InflaterInputStream {
  private static final int BUFFER_SIZE = 16 << 10;

  private final ArchiveEntry entry;
  private long remaining;

  InflatingStream(InputStream deflated, ArchiveEntry entry) {
    super(deflated, new Inflater(true), (int) Math.min(BUFFER_SIZE, entry.compressedSize() + 1));
    this.entry = entry;
    this.remaining = entry.size();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (remaining == 0) {
      return -1;
    }
    int count;
    try {
      count = super.read(into, offset, (int) Math.min(length, remaining));
    } catch (ZipException | EOFException e) {
      throw new ZipException(entry.name() + " does not inflate: " + e.getMessage());
    }
    if (count < 0) {
      throw new ZipException(entry.name() + " is shorter than the zip directory says");
    }
    remaining -= count;
    return count;
  }

  @Override
  public long skip(long wanted) throws IOException {
    // The inherited method inflates 512 bytes at a time.
    return wanted <= 0 ? 0 : skipThrough(new byte[(int) Math.min(wanted, BUFFER_SIZE)], wanted);
  }

  private long skipThrough(byte[] scratch, long wanted) throws IOException {
    long skipped = 0;
    while (skipped < wanted && remaining > 0) {
      skipped += read(scratch, 0, (int) Math.min(scratch.length, wanted - skipped));
    }
    return skipped;
  }

  @Override
  public void close() throws IOException {
    super.close();
    inf.end();
  }
}
