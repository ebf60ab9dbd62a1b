package dev.pmsim.core.internal.settings;

/** A settings file that cannot be understood. */
public final class DamagedFileException extends Exception {
  private static final long serialVersionUID = 1L;

  DamagedFileException(String why) {
    super(why);
  }
}
