package dev.pmsim.signing;

/** The ways to sign an APK, weakest first. */
public enum SignatureScheme {
  /** Not recorded, as in a packages.xml from before API 28. */
  UNKNOWN(0),
  /** JAR signing, which every level reads. */
  V1(1),
  /** APK Signature Scheme v2, read from API 24. */
  V2(2),
  /** APK Signature Scheme v3, read from API 28. Android also reports v3.1 as this. */
  V3(3),
  /** APK Signature Scheme v4. A real device's packages.xml may name it; pmsim never checks it. */
  V4(4);

  private final int version;

  SignatureScheme(int version) {
    this.version = version;
  }

  /** The number that packages.xml and dumpsys show. */
  public int version() {
    return version;
  }

  /** Returns the scheme with this number, or {@link #UNKNOWN}. */
  public static SignatureScheme forVersion(int version) {
    for (SignatureScheme scheme : values()) {
      if (scheme.version == version) {
        return scheme;
      }
    }
    return UNKNOWN;
  }
}
