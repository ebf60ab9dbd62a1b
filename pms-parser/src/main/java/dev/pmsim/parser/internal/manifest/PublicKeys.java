package dev.pmsim.parser.internal.manifest;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Public keys as manifests give them: Base64 of the X.509 form. */
final class PublicKeys {
  private PublicKeys() {}

  /** Returns the key in one spelling, or null if it is no RSA, EC or DSA key. */
  static @Nullable String normalize(@Nullable String base64) {
    if (base64 == null) {
      return null;
    }
    for (String algorithm : List.of("RSA", "EC", "DSA")) {
      try {
        X509EncodedKeySpec spec = new X509EncodedKeySpec(Base64.getMimeDecoder().decode(base64));
        byte[] encoded = KeyFactory.getInstance(algorithm).generatePublic(spec).getEncoded();
        return Base64.getEncoder().encodeToString(encoded);
      } catch (GeneralSecurityException | RuntimeException e) {
        // It may be a key of the next kind.
      }
    }
    return null;
  }
}
