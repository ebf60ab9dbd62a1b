package dev.pmsim.signing.internal;

import static com.android.apksig.internal.apk.v2.V2SchemeConstants.APK_SIGNATURE_SCHEME_V2_BLOCK_ID;
import static com.android.apksig.internal.apk.v3.V3SchemeConstants.APK_SIGNATURE_SCHEME_V3_BLOCK_ID;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_MANIFEST;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static dev.pmsim.signing.internal.JarVerification.ANDROID_MANIFEST;

import com.android.apksig.ApkVerifier.IssueWithParams;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Puts what apksig found wrong with a JAR signature into a device's code and words.
 *
 * <p>StrictJarFile checks the signature files when it opens the APK and each entry as it is read,
 * and the two fail differently. Before it, any fault left the entry being read without a signer.
 */
final class JarRefusals {
  static final String SIGN_LAST = "Sign the APK with apksigner, and change nothing afterwards.";

  private final SignedZip zip;
  private final Platform platform;
  private final boolean strict;
  private final String firstEntryRead;

  JarRefusals(SignedZip zip, Platform platform, List<String> contents) {
    this.zip = zip;
    this.platform = platform;
    this.strict = platform.has(Rule.STRICT_JAR_FILE);
    this.firstEntryRead = strict || contents.isEmpty() ? ANDROID_MANIFEST : contents.get(0);
  }

  Verdict of(IssueWithParams error) throws IOException {
    Object[] values = error.getParams();
    String subject = values.length == 0 ? "" : String.valueOf(values[0]);
    return switch (error.getIssue()) {
      // Android trips over the missing MANIFEST.MF, and this is its NullPointerException's text.
      case JAR_SIG_NO_MANIFEST ->
          onOpening(file -> "Attempt to get length of null array", whyUnsigned());
      case JAR_SIG_NO_SIGNATURES, JAR_SIG_NO_SIGNED_ZIP_ENTRIES -> unsigned();
      case JAR_SIG_NO_ZIP_ENTRY_DIGEST_IN_MANIFEST, JAR_SIG_ZIP_ENTRY_NOT_SIGNED ->
          noCertificatesAt(
              subject,
              Reason.of("an entry is not covered by the signature")
                  .with("entry", subject)
                  .advise(SIGN_LAST));
      case JAR_SIG_ZIP_ENTRY_DIGEST_DID_NOT_VERIFY -> changedEntry(subject, values);
      case JAR_SIG_ZIP_ENTRY_SIGNERS_MISMATCH -> mismatch(values);
      case JAR_SIG_MISSING_APK_SIG_REFERENCED -> stripped(subject, String.valueOf(values[2]));
      case JAR_SIG_MISSING_ZIP_ENTRY_REFERENCED_IN_MANIFEST ->
          onOpening(
              file ->
                  (platform.has(Rule.SIGNATURE_SCHEME_V2) ? "" : file + ": ")
                      + ("File " + subject + " in manifest does not exist"),
              Reason.of("an entry was removed after the APK was signed")
                  .with("entry", subject)
                  .at(Rule.SIGNED_ENTRIES_MUST_EXIST.levels())
                  .advise(SIGN_LAST));
      case JAR_SIG_MANIFEST_SECTION_DIGEST_DID_NOT_VERIFY ->
          onOpening(
              file -> values[2] + " has invalid digest for " + subject + " in " + file,
              invalid(error));
      case JAR_SIG_MANIFEST_MAIN_SECTION_DIGEST_DID_NOT_VERIFY,
          JAR_SIG_DID_NOT_VERIFY,
          JAR_SIG_VERIFY_EXCEPTION ->
          failedVerification(String.valueOf(values[1]), invalid(error));
      case JAR_SIG_UNSUPPORTED_SIG_ALG ->
          failedVerification(
              subject.substring(0, subject.lastIndexOf('.')) + ".SF",
              Reason.of("this level does not know the signature's algorithm")
                  .with("algorithm", values[4] + " with " + values[5])
                  .at(Verification.only(platform))
                  .advise("Sign with apksigner --min-sdk-version " + platform.api() + "."));
      default -> onOpening(file -> error.toString(), invalid(error));
    };
  }

  Verdict unsigned() throws IOException {
    return noCertificatesAt(firstEntryRead, whyUnsigned());
  }

  Verdict malformedBlock(String signatureFile) {
    return failedVerification(
        signatureFile, invalid("the signature of " + signatureFile + " is not PKCS #7"));
  }

  Verdict noAndroidManifest() {
    return refused(
        INSTALL_PARSE_FAILED_BAD_MANIFEST,
        file -> "Package " + file + " has no manifest",
        Reason.of("the APK has no " + ANDROID_MANIFEST));
  }

  private Verdict changedEntry(String entry, Object[] values) {
    Reason reason =
        Reason.of("an entry was changed after the APK was signed")
            .with("entry", entry)
            .with("signed digest", values[4])
            .with("actual digest", values[3])
            .advise(SIGN_LAST);
    if (!strict) {
      return noCertificatesAt(entry, reason);
    }
    // Android prints the Java object that reads the file, which moved when v2 came.
    String reader = platform.has(Rule.SIGNATURE_SCHEME_V2) ? "android" : "java";
    return refused(
        INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION,
        file ->
            ("Failed reading " + entry + " in " + reader + ".util.jar.StrictJarFile@")
                + Integer.toHexString(file.hashCode() >>> 4)
                + (": META-INF/MANIFEST.MF has invalid digest for " + entry + " in " + entry),
        reason);
  }

  private Verdict mismatch(Object[] values) {
    Object entry = values[2].equals(firstEntryRead) ? values[0] : values[2];
    return refused(
        INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES,
        file -> "Package " + file + " has mismatched certificates at entry " + entry + ending(),
        Reason.of("the entries do not all have the same signers")
            .with("signers of " + values[0], values[1])
            .with("signers of " + values[2], values[3])
            .advise("Delete the signatures in META-INF and sign the APK again."));
  }

  private Verdict stripped(String signatureFile, String scheme) {
    Rule rule = scheme.equals("v2") ? Rule.SIGNATURE_SCHEME_V2 : Rule.SIGNATURE_SCHEME_V3;
    return onOpening(
        file ->
            (signatureFile + " indicates " + file + " is signed using APK Signature Scheme ")
                + (scheme + ", but no such signature was found. Signature stripped?"),
        Reason.of("the " + scheme + " signature was removed, as aligning or zipping anew does")
            .at(rule.levels())
            .advise(SIGN_LAST));
  }

  private Reason whyUnsigned() throws IOException {
    boolean v2 = zip.block(APK_SIGNATURE_SCHEME_V2_BLOCK_ID) != null;
    if (!v2 && zip.block(APK_SIGNATURE_SCHEME_V3_BLOCK_ID) == null) {
      return Reason.of("the APK is not signed").advise("Sign it with apksigner.");
    }
    int readFrom = (v2 ? Rule.SIGNATURE_SCHEME_V2 : Rule.SIGNATURE_SCHEME_V3).levels().first();
    return Reason.of("the APK has no signature of a scheme that this level reads")
        .with("weakest scheme in the APK", (v2 ? "v2" : "v3") + ", read from API " + readFrom)
        .at(new ApiRange(ApiRange.ALL.first(), readFrom - 1))
        .advise("Sign with apksigner --v1-signing-enabled true.");
  }

  private static Reason invalid(Object finding) {
    return Reason.of("the v1 signature is not valid").with("finding", finding).advise(SIGN_LAST);
  }

  private Verdict failedVerification(String signatureFile, Reason reason) {
    return onOpening(file -> file + " failed verification of " + signatureFile, reason);
  }

  private Verdict onOpening(UnaryOperator<String> cause, Reason reason) {
    return strict
        ? refused(
            INSTALL_PARSE_FAILED_NO_CERTIFICATES,
            file -> "Failed to collect certificates from " + file + ": " + cause.apply(file),
            reason)
        : noCertificatesAt(firstEntryRead, reason);
  }

  private Verdict noCertificatesAt(String entry, Reason reason) {
    return refused(
        INSTALL_PARSE_FAILED_NO_CERTIFICATES,
        file -> "Package " + file + " has no certificates at entry " + entry + ending(),
        reason);
  }

  private String ending() {
    return strict ? "" : "; ignoring!";
  }

  private Verdict refused(InstallCode code, UnaryOperator<String> message, Reason reason) {
    return new Verdict.Refused(Verification.only(platform), code, message, reason);
  }
}
