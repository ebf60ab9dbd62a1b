package dev.pmsim.cli.internal.shell.tools;

/** A tool cannot go on. It prints its name and this message, and fails. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }
}
