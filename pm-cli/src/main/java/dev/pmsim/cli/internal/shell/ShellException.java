package dev.pmsim.cli.internal.shell;

/** The shell cannot start a command. It says why, and the command's status is 1. */
final class ShellException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ShellException(String message) {
    super(message);
  }
}
