package dev.pmsim.signing;

import dev.pmsim.signing.internal.DerivedKeys;
import dev.pmsim.signing.internal.TestCertificate;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import org.jspecify.annotations.Nullable;

/**
 * A key and its certificate, to sign test APKs with. Immutable.
 *
 * <p><b>Named keys protect nothing.</b> Anybody can derive the private key from the name. Never
 * sign with one what will leave a test.
 */
public final class TestKey {
  private final String name;
  private final PrivateKey privateKey;
  private final X509Certificate certificate;
  private final Signature signature;

  private TestKey(String name, PrivateKey privateKey, X509Certificate certificate) {
    this.name = name;
    this.privateKey = privateKey;
    this.certificate = certificate;
    try {
      this.signature = Signature.of(certificate.getEncoded());
    } catch (CertificateEncodingException e) {
      throw new IllegalArgumentException("The certificate of " + name + " has no encoding", e);
    }
  }

  /**
   * Returns the RSA key of this name, which every API level accepts. A name has the same key and
   * certificate in every JVM and every release of pmsim, and another name has others.
   */
  public static TestKey named(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("A test key needs a name");
    }
    KeyPair pair = DerivedKeys.forName(name);
    return new TestKey(name, pair.getPrivate(), TestCertificate.selfSigned(name, pair));
  }

  /** Returns the key named {@code platform}, which signs the stock image's framework. */
  public static TestKey platform() {
    return named("platform");
  }

  /** Wraps a key of your own: RSA, DSA or EC. */
  public static TestKey of(PrivateKey privateKey, X509Certificate certificate) {
    return new TestKey(certificate.getSubjectX500Principal().getName(), privateKey, certificate);
  }

  /** The name it was asked for by, or else its certificate's subject. */
  public String name() {
    return name;
  }

  public PrivateKey privateKey() {
    return privateKey;
  }

  public X509Certificate certificate() {
    return certificate;
  }

  /** The certificate, as the package manager reports it. */
  public Signature signature() {
    return signature;
  }

  /** Keys are equal if their certificates are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TestKey that && signature.equals(that.signature);
  }

  @Override
  public int hashCode() {
    return signature.hashCode();
  }

  @Override
  public String toString() {
    return "TestKey[" + name + "]";
  }
}
