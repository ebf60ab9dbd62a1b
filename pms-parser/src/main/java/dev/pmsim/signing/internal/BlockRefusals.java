package dev.pmsim.signing.internal;

import com.android.apksig.ApkVerifier.IssueWithParams;
import com.android.apksig.internal.apk.ApkSigningBlockUtils.Result;
import com.android.apksig.internal.apk.ContentDigestAlgorithm;
import com.android.apksig.internal.apk.SignatureAlgorithm;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.SignatureScheme;
import java.util.ArrayList;
import java.util.List;

/** Puts what apksig found wrong with a v2 or v3 signature into a device's words. */
final class BlockRefusals {
  private BlockRefusals() {}

  static Verdict of(Platform platform, SignatureScheme scheme, Result result) {
    List<IssueWithParams> errors = new ArrayList<>(result.getErrors());
    int signer = 0;
    while (errors.isEmpty()) {
      errors.addAll(result.signers.get(signer++).getErrors());
    }
    IssueWithParams error = errors.get(0);
    String detail = detail(error, "Failed to parse/verify signer #" + (signer - 1) + " block: ");
    String using = " using APK Signature Scheme v" + scheme.version() + ": ";
    return new Verdict.Refused(
        Verification.only(platform),
        InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES,
        file -> "Failed to collect certificates from " + file + using + detail,
        reason(error, scheme));
  }

  private static String detail(IssueWithParams error, String inSigner) {
    Object[] values = error.getParams();
    return switch (error.getIssue()) {
      case V2_SIG_APK_DIGEST_DID_NOT_VERIFY, V3_SIG_APK_DIGEST_DID_NOT_VERIFY ->
          digestName((ContentDigestAlgorithm) values[0]) + " digest of contents did not verify";
      case V2_SIG_MALFORMED_SIGNERS, V3_SIG_MALFORMED_SIGNERS -> "Failed to read list of signers";
      case V2_SIG_NO_SIGNERS, V3_SIG_NO_SIGNERS -> "No signers found";
      case V3_SIG_MULTIPLE_SIGNERS ->
          "APK Signature Scheme V3 only supports one signer: multiple signers found.";
      case V2_SIG_MAX_SIGNATURES_EXCEEDED -> error.toString();
      default -> inSigner + signerDetail(error);
    };
  }

  private static String signerDetail(IssueWithParams error) {
    Object[] values = error.getParams();
    return switch (error.getIssue()) {
      case V2_SIG_DID_NOT_VERIFY, V3_SIG_DID_NOT_VERIFY ->
          ((SignatureAlgorithm) values[0]).getJcaSignatureAlgorithmAndParams().getFirst()
              + " signature did not verify";
      case V2_SIG_NO_SIGNATURES, V3_SIG_NO_SIGNATURES -> "No signatures found";
      case V2_SIG_NO_SUPPORTED_SIGNATURES, V3_SIG_NO_SUPPORTED_SIGNATURES ->
          "No supported signatures found";
      case V2_SIG_NO_CERTIFICATES, V3_SIG_NO_CERTIFICATES -> "No certificates listed";
      case V2_SIG_PUBLIC_KEY_MISMATCH_BETWEEN_CERTIFICATE_AND_SIGNATURES_RECORD,
          V3_SIG_PUBLIC_KEY_MISMATCH_BETWEEN_CERTIFICATE_AND_SIGNATURES_RECORD ->
          "Public key mismatch between certificate and signature record";
      case V2_SIG_SIG_ALG_MISMATCH_BETWEEN_SIGNATURES_AND_DIGESTS_RECORDS,
          V3_SIG_SIG_ALG_MISMATCH_BETWEEN_SIGNATURES_AND_DIGESTS_RECORDS ->
          "Signature algorithms don't match between digests and signatures records";
      case V2_SIG_MISSING_APK_SIG_REFERENCED ->
          "V2 signature indicates APK is signed using APK Signature Scheme v3, but none was found."
              + " Signature stripped?";
      case V3_SIG_POR_CERT_MISMATCH ->
          "Terminal certificate in Proof-of-rotation record does not match APK signing certificate";
      case V31_BLOCK_MISSING -> expectedV31(values[0]) + "a v3.1 block was not found";
      case V31_ROTATION_MIN_SDK_MISMATCH ->
          expectedV31(values[0]) + "the v3.1 block was targeting " + values[1];
      default -> error.toString();
    };
  }

  private static String expectedV31(Object level) {
    return "Expected a v3.1 signing block targeting SDK version " + level + ", but ";
  }

  private static String digestName(ContentDigestAlgorithm algorithm) {
    return switch (algorithm) {
      case CHUNKED_SHA512 -> "SHA-512";
      case VERITY_CHUNKED_SHA256 -> "APK verity";
      default -> "SHA-256";
    };
  }

  private static Reason reason(IssueWithParams error, SignatureScheme scheme) {
    Rule rule = scheme == SignatureScheme.V2 ? Rule.SIGNATURE_SCHEME_V2 : Rule.SIGNATURE_SCHEME_V3;
    Reason reason =
        switch (error.getIssue()) {
          case V2_SIG_APK_DIGEST_DID_NOT_VERIFY, V3_SIG_APK_DIGEST_DID_NOT_VERIFY ->
              Reason.of("the APK was changed after it was signed")
                  .with("signed digest", error.getParams()[1])
                  .with("actual digest", error.getParams()[2])
                  .at(rule.levels());
          case V2_SIG_MISSING_APK_SIG_REFERENCED ->
              Reason.of("the v3 signature was removed").at(Rule.SIGNATURE_SCHEME_V3.levels());
          case V31_BLOCK_MISSING, V31_ROTATION_MIN_SDK_MISMATCH ->
              Reason.of("the v3.1 signature was removed or replaced")
                  .at(Rule.SIGNATURE_SCHEME_V3_1.levels());
          default ->
              Reason.of("the v" + scheme.version() + " signature is not valid")
                  .with("apksig says", error)
                  .at(rule.levels());
        };
    return reason.advise(JarRefusals.SIGN_LAST);
  }
}
