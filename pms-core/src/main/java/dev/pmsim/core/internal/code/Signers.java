package dev.pmsim.core.internal.code;

import dev.pmsim.signing.Capability;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SigningDetails;
import java.util.Arrays;
import java.util.Base64;
import java.util.StringJoiner;

/** Android's comparisons of signers, which differ by what is at stake. */
public final class Signers {
  /** Serial number, signature algorithm, issuer, validity and subject. */
  private static final int FIELDS_BEFORE_KEY = 5;

  private static final int EXPLICIT_VERSION_TAG = 0xa0;

  private Signers() {}

  /** Whether an update may take over the installed package's data. */
  public static boolean mayUpdate(SigningDetails installed, SigningDetails update) {
    return update.checkCapability(installed, Capability.INSTALLED_DATA)
        || installed.checkCapability(update, Capability.ROLLBACK);
  }

  /** Whether either signer trusts the other with a capability. */
  public static boolean share(Capability capability, SigningDetails a, SigningDetails b) {
    return a.checkCapability(b, capability) || b.checkCapability(a, capability);
  }

  /** The certificates' digests, as apksigner prints them. */
  public static String describe(SigningDetails signing) {
    StringJoiner digests = new StringJoiner(", ", "SHA-256 ", "").setEmptyValue("unsigned");
    for (Signature signature : signing.signatures()) {
      digests.add(signature.sha256());
    }
    return digests.toString();
  }

  /** Steps to a certificate's SubjectPublicKeyInfo, which spares each boot an X.509 parser. */
  public static String publicKeyInBase64(Signature certificate) {
    byte[] der = certificate.toByteArray();
    try {
      int at = contentOf(der, contentOf(der, 0));
      int fields = FIELDS_BEFORE_KEY + ((der[at] & 0xff) == EXPLICIT_VERSION_TAG ? 1 : 0);
      for (int i = 0; i < fields; i++) {
        at = endOf(der, at);
      }
      byte[] key = Arrays.copyOfRange(der, at, Math.min(der.length, endOf(der, at)));
      return Base64.getEncoder().encodeToString(key);
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      // Only an edited packages.xml can hold a certificate that is none.
      return "";
    }
  }

  private static int contentOf(byte[] der, int value) {
    int length = der[value + 1];
    return value + 2 + (length < 0 ? length & 0x7f : 0);
  }

  private static int endOf(byte[] der, int value) {
    int content = contentOf(der, value);
    int length = Math.max(0, der[value + 1]);
    for (int i = value + 2; i < content; i++) {
      length = (length << 8) | (der[i] & 0xff);
    }
    return content + length;
  }
}
