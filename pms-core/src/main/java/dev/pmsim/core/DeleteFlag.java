package dev.pmsim.core;

/** Switches for an uninstall. */
public enum DeleteFlag {
  /** {@code -k}: keep the data, the uid and the record. */
  KEEP_DATA,
  /** Uninstall for every user, not only the calling one. */
  ALL_USERS,
  /** For a system app, mark it as not installed for the user and leave any update in place. */
  SYSTEM_APP
}
