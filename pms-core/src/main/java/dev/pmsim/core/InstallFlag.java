package dev.pmsim.core;

/**
 * Switches for an install. One that lifts a check does nothing on a level without that check. A
 * level without containers refuses {@link #FORWARD_LOCK} and {@link #EXTERNAL} with
 * IllegalArgumentException.
 */
public enum InstallFlag {
  /** {@code -r}: replace an installed package, keeping its data. */
  REPLACE,
  /** {@code -t}: allow a testOnly APK. */
  ALLOW_TEST,
  /** {@code -d}: ask to allow a lower version. */
  ALLOW_DOWNGRADE,
  /** {@code -g}: grant every requested runtime permission. */
  GRANT_PERMISSIONS,
  /** {@code -l}: keep the code from other apps' eyes. */
  FORWARD_LOCK,
  /** {@code -s}: put the code on the SD card. */
  EXTERNAL,
  /** {@code -f}: put the code on internal storage. */
  INTERNAL,
  /** {@code --dont-kill}: add splits without stopping the app. */
  DONT_KILL,
  /** {@code --force-sdk}: let a release build replace one that targets a preview. */
  FORCE_SDK,
  /** {@code --force-queryable}: make the package visible to every app. */
  FORCE_QUERYABLE,
  /** {@code --skip-verification}: honoured only when replacing a debuggable app. */
  SKIP_VERIFICATION,
  /** {@code --skip-enable}: leave the package's enabled state alone. */
  SKIP_ENABLE,
  /** {@code --bypass-low-target-sdk-block}. */
  BYPASS_LOW_TARGET_SDK_BLOCK
}
