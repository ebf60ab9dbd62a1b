package dev.pmsim.cli.internal.shell.process;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Ends a command from outside, as a signal would. No command handles it. */
public final class Signal extends RuntimeException {
  public static final int INTERRUPTED = 130;
  public static final int KILLED = 137;
  public static final int BROKEN_PIPE = 141;

  private static final long serialVersionUID = 1L;

  private final int status;

  private Signal(int status, @Nullable IOException cause) {
    super(cause);
    this.status = status;
  }

  /** The command's thread was interrupted. The flag is left set, for whoever owns the thread. */
  public static Signal interrupted() {
    Thread.currentThread().interrupt();
    return new Signal(INTERRUPTED, null);
  }

  /** One of the command's standard streams failed. That is also how a terminal reports Ctrl-C. */
  public static Signal brokenStream(IOException cause) {
    return new Signal(cause instanceof InterruptedIOException ? INTERRUPTED : BROKEN_PIPE, cause);
  }

  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  public int status() {
    return status;
  }
}
