package dev.pmsim.signing.internal;

/** How much of an APK a verification looks at. */
public enum Scrutiny {
  /** The signature and all that it covers. */
  EVERYTHING,
  /** The least that tells who signed, for an APK on a system partition. */
  SIGNERS_ONLY
}
