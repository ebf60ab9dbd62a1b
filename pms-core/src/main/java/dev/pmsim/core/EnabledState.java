package dev.pmsim.core;

/** A package's or component's enabled setting. The ordinals are Android's numbers. */
public enum EnabledState {
  /** As the manifest says. */
  DEFAULT,
  ENABLED,
  DISABLED,
  DISABLED_USER,
  DISABLED_UNTIL_USED
}
