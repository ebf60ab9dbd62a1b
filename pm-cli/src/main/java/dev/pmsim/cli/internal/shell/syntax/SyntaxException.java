package dev.pmsim.cli.internal.shell.syntax;

/** Text that the shell cannot run. */
public final class SyntaxException extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean incomplete;

  private SyntaxException(String message, boolean incomplete) {
    super(message);
    this.incomplete = incomplete;
  }

  static SyntaxException unexpected(String token) {
    return new SyntaxException("syntax error: unexpected '" + token + "'", false);
  }

  static SyntaxException endsEarly(String message) {
    return new SyntaxException(message, true);
  }

  static SyntaxException notSimulated(String construct) {
    return new SyntaxException(construct + " is not simulated", false);
  }

  /** Whether another line could complete the text. */
  public boolean isIncomplete() {
    return incomplete;
  }
}
