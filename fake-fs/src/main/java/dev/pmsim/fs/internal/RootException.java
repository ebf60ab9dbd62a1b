package dev.pmsim.fs.internal;

import java.io.IOException;

/** A host directory cannot be used as a device root. The message is for the user. */
public final class RootException extends IOException {
  private static final long serialVersionUID = 1L;

  public RootException(String message) {
    super(message);
  }

  public RootException(String message, Throwable cause) {
    super(message, cause);
  }
}
