package dev.pmsim.cli.internal.shell.process;

/** A command or flag that a device has and pmsim does not. The command says so, and fails. */
public final class NotSimulated extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NotSimulated(String what) {
    super(what + " is not simulated");
  }
}
