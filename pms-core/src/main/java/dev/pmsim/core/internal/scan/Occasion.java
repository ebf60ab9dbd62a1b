package dev.pmsim.core.internal.scan;

/** Why a package is being scanned. */
public enum Occasion {
  INSTALL,
  /** Its code has been copied to another volume. */
  MOVE,
  /** Its code was found: at boot, on the card, or under a removed update. */
  FOUND,
  /** Its code has just been written to a watched directory. */
  OBSERVED,
  /** Its code was found by a boot that has lost packages.xml. */
  RECOVERY;

  /** Whether this is new code, so that a failure takes everything back. */
  public boolean bringsCode() {
    return this == INSTALL || this == MOVE;
  }
}
