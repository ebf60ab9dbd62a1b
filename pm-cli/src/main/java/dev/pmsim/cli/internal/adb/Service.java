package dev.pmsim.cli.internal.adb;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What runs on one stream that a client has opened. The stream is closed when it returns. */
interface Service {
  /**
   * Once the client has gone, {@code out} throws on every write and flush. Closing it waits until
   * the client has taken all.
   */
  void run(InputStream in, OutputStream out) throws IOException;
}
