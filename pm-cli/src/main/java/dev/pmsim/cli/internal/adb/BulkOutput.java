package dev.pmsim.cli.internal.adb;

import java.io.IOException;
import java.io.OutputStream;

/** An output stream defined by its bulk write. Closing it closes nothing beneath it. */
abstract class BulkOutput extends OutputStream {
  @Override
  public abstract void write(byte[] source, int offset, int length) throws IOException;

  @Override
  public final void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }
}
