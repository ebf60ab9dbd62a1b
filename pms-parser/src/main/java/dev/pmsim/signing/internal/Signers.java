package dev.pmsim.signing.internal;

import com.android.apksig.SigningCertificateLineage;
import com.android.apksig.SigningCertificateLineage.SignerCapabilities;
import com.android.apksig.internal.apk.ApkSigningBlockUtils.Result.SignerInfo;
import dev.pmsim.signing.Capability;
import dev.pmsim.signing.PastSigner;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.signing.SigningDetails;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;

/** Converts the signers that apksig found into {@link SigningDetails}. */
final class Signers {
  private Signers() {}

  static SigningDetails ofBlock(SignatureScheme scheme, List<SignerInfo> signers)
      throws CertificateEncodingException {
    List<Signature> current = new ArrayList<>();
    for (SignerInfo signer : signers) {
      current.add(Signature.of(signer.certs.get(0).getEncoded()));
    }
    List<PastSigner> past = new ArrayList<>();
    SigningCertificateLineage lineage = signers.get(0).signingCertificateLineage;
    if (lineage != null) {
      for (X509Certificate certificate : lineage.getCertificatesInLineage()) {
        int flags = flags(lineage.getSignerCapabilities(certificate));
        past.add(new PastSigner(Signature.of(certificate.getEncoded()), flags));
      }
    }
    return SigningDetails.of(current, scheme, past);
  }

  /** With {@code wholeChains} the certificates of a signer's issuers count as signers too. */
  static SigningDetails ofJar(List<List<X509Certificate>> chains, boolean wholeChains)
      throws CertificateEncodingException {
    List<Signature> current = new ArrayList<>();
    for (List<X509Certificate> chain : chains) {
      for (X509Certificate certificate : wholeChains ? chain : chain.subList(0, 1)) {
        current.add(Signature.of(certificate.getEncoded()));
      }
    }
    return SigningDetails.of(current, SignatureScheme.V1);
  }

  private static int flags(SignerCapabilities granted) {
    return (granted.hasInstalledData() ? Capability.INSTALLED_DATA.flag() : 0)
        | (granted.hasSharedUid() ? Capability.SHARED_USER_ID.flag() : 0)
        | (granted.hasPermission() ? Capability.PERMISSION.flag() : 0)
        | (granted.hasRollback() ? Capability.ROLLBACK.flag() : 0)
        | (granted.hasAuth() ? Capability.AUTH.flag() : 0);
  }
}
