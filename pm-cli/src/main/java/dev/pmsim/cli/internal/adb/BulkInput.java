package dev.pmsim.cli.internal.adb;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** An input stream defined by its bulk read. */
abstract class BulkInput extends InputStream {
  /** Waits for at least one byte; {@code length} is positive. Returns -1 at the end. */
  abstract int readSome(byte[] target, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] target, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, target.length);
    return length == 0 ? 0 : readSome(target, offset, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }
}
