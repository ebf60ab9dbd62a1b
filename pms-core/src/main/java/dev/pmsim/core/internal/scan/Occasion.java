package dev.pmsim.core.internal.scan;

/** Why a package is being scanned. */
public enum Occasion {
  INSTALL,
  /** Its code has been copied to another volume. */
  MOVE,
  /**
   * Its code was found: at boot, in a watched directory, on the card, or under a removed update.
   */
  FOUND,
  /** Its code was found by a boot that has lost packages.xml. */
  RECOVERY;

  /** Whether this is new code, so that a failure takes everything back. */
  public boolean bringsCode() {
    return this == INSTALL || this == MOVE;
  }
}
