package dev.pmsim.core;

/** Widens or narrows a query, as Android's MATCH_ flags do. */
public enum QueryFlag {
  /** Only filters that have CATEGORY_DEFAULT, as {@code startActivity} needs. */
  MATCH_DEFAULT_ONLY,
  /** Disabled components too, and those of disabled packages. */
  MATCH_DISABLED_COMPONENTS,
  /** Also packages that are hidden, not installed for the user, or only a record with data. */
  MATCH_UNINSTALLED_PACKAGES,
  /** Only system apps. */
  MATCH_SYSTEM_ONLY,
  /** Only system apps, each as it is in the system image. */
  MATCH_FACTORY_ONLY
}
