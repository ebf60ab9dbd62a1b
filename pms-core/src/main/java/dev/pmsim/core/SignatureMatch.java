package dev.pmsim.core;

/** The answers of {@link PackageManager#checkSignatures}. */
public enum SignatureMatch {
  SIGNATURE_MATCH,
  SIGNATURE_NO_MATCH,
  SIGNATURE_UNKNOWN_PACKAGE
}
