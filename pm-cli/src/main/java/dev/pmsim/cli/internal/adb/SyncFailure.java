package dev.pmsim.cli.internal.adb;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.io.IOException;

/** A file operation of a push or pull that failed, as opposed to the connection. */
final class SyncFailure extends Exception {
  private static final long serialVersionUID = 1L;

  /** One file operation. */
  interface Step<T> {
    T run() throws IOException;
  }

  /** One file operation without a result. */
  interface Action {
    void run() throws IOException;
  }

  private final String step;
  private final Errno errno;

  private SyncFailure(String step, IOException cause) {
    super(cause);
    this.step = step;
    this.errno = cause instanceof DeviceFileException known ? known.errno() : Errno.EIO;
  }

  /** Runs an operation; {@code step} is what adbd says if it fails, such as "open failed". */
  static <T> T get(String step, Step<T> operation) throws SyncFailure {
    try {
      return operation.run();
    } catch (IOException e) {
      throw new SyncFailure(step, e);
    }
  }

  static void run(String step, Action operation) throws SyncFailure {
    try {
      operation.run();
    } catch (IOException e) {
      throw new SyncFailure(step, e);
    }
  }

  String reason(boolean withStep) {
    return withStep ? step + ": " + errno.text() : errno.text();
  }
}
