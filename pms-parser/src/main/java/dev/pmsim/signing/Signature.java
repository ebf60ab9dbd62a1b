package dev.pmsim.signing;

import dev.pmsim.signing.internal.Sha256;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A signer's certificate, under Android's misleading name for it. Android compares the encoded
 * bytes and so does this class: it never parses them. Immutable.
 */
public final class Signature {
  private final byte[] der;
  private final int hash;

  private Signature(byte[] der) {
    this.der = der;
    this.hash = Arrays.hashCode(der);
  }

  /** Wraps a copy of a DER-encoded X.509 certificate. */
  public static Signature of(byte[] der) {
    return new Signature(der.clone());
  }

  /**
   * Reads the form that packages.xml keeps.
   *
   * @throws IllegalArgumentException if the text is not an even number of hexadecimal digits
   */
  public static Signature fromHex(String hex) {
    return new Signature(HexFormat.of().parseHex(hex));
  }

  /** Returns a copy of the encoded certificate. */
  public byte[] toByteArray() {
    return der.clone();
  }

  /** Returns the encoded certificate in lower-case hexadecimal, as packages.xml keeps it. */
  public String toHex() {
    return HexFormat.of().formatHex(der);
  }

  /** Returns the certificate's digest in lower-case hexadecimal, as apksigner prints it. */
  public String sha256() {
    return HexFormat.of().formatHex(Sha256.newDigest().digest(der));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Signature that && hash == that.hash && Arrays.equals(der, that.der);
  }

  /** Returns Android's hash code, which {@code dumpsys package} prints in hexadecimal. */
  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns {@link #sha256()}. */
  @Override
  public String toString() {
    return sha256();
  }
}
