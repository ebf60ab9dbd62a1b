package dev.pmsim.fs;

/**
 * The device has lost power. Every file operation throws this until power is restored, so no
 * clean-up code can tidy what a real device would have left.
 */
public final class PowerCut extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A power cut; the message says at which write. */
  public PowerCut(String message) {
    super(message);
  }
}
