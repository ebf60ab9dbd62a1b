package dev.pmsim.cli.internal.shell.pm;

/** An exception of a class that only Android has, which prints under that class's name. */
final class AndroidException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String className;

  AndroidException(String className, String message) {
    super(message);
    this.className = className;
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // The class name is what has to change.
  public String toString() {
    return className + ": " + getMessage();
  }
}
