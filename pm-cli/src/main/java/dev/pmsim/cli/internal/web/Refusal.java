package dev.pmsim.cli.internal.web;

/** A request that is turned down, with an HTTP status and a sentence for the person. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;

  private final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  int status() {
    return status;
  }
}
