package dev.pmsim.signing.internal;

import com.android.apksig.ApkVerifier.Issue;
import com.android.apksig.ApkVerifier.IssueWithParams;
import com.android.apksig.apk.ApkFormatException;
import com.android.apksig.internal.apk.v1.V1SchemeVerifier;
import com.android.apksig.internal.apk.v1.V1SchemeVerifier.Result;
import com.android.apksig.internal.zip.CentralDirectoryRecord;
import com.android.apksig.zip.ZipFormatException;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Verifies a v1 (JAR) signature. */
final class JarVerification {
  static final String ANDROID_MANIFEST = "AndroidManifest.xml";

  private final SignedZip zip;
  private final Platform platform;
  private final ApiRange levels;
  private final Scrutiny scrutiny;

  JarVerification(SignedZip zip, Platform platform, ApiRange levels, Scrutiny scrutiny) {
    this.zip = zip;
    this.platform = platform;
    this.levels = levels;
    this.scrutiny = scrutiny;
  }

  Verdict verdict()
      throws IOException, ApkFormatException, ZipFormatException, GeneralSecurityException {
    List<CentralDirectoryRecord> entries = zip.entries();
    List<String> contents = new ArrayList<>();
    for (CentralDirectoryRecord entry : entries) {
      if (!entry.getName().startsWith("META-INF/") && !entry.getName().endsWith("/")) {
        contents.add(entry.getName());
      }
    }
    JarRefusals refusals = new JarRefusals(zip, platform, contents);
    JarSignatureBlocks blocks = JarSignatureBlocks.read(zip, entries);
    String malformed = blocks.firstMalformed();
    if (malformed != null) {
      return refusals.malformedBlock(malformed);
    }

    Set<String> unread = new HashSet<>();
    if (scrutiny == Scrutiny.SIGNERS_ONLY) {
      unread.addAll(contents);
      unread.remove(ANDROID_MANIFEST);
    }
    Result result = verifyWithout(unread);
    if (!platform.has(Rule.SIGNED_ENTRIES_MUST_EXIST) && unread.addAll(missingEntries(result))) {
      result = verifyWithout(unread);
    }
    IssueWithParams error = firstError(result, unread);
    if (error != null) {
      return refusals.of(error);
    }
    if (!contents.contains(ANDROID_MANIFEST) && platform.has(Rule.STRICT_JAR_FILE)) {
      return refusals.noAndroidManifest();
    }

    List<List<X509Certificate>> chains = new ArrayList<>();
    if (result.verified) {
      for (Result.SignerInfo signer : result.signers) {
        chains.add(signer.certChain);
      }
    } else {
      // Only entries that the device does not read are wrong, but then apksig names no signer.
      chains.addAll(blocks.signersOf(ANDROID_MANIFEST));
    }
    return chains.isEmpty()
        ? refusals.unsigned()
        : new Verdict.Accepted(levels, Signers.ofJar(chains, !platform.has(Rule.STRICT_JAR_FILE)));
  }

  private Result verifyWithout(Set<String> unread)
      throws IOException, ApkFormatException, ZipFormatException, GeneralSecurityException {
    // The level would have gone by these schemes, so a signature that names one has lost it.
    Map<Integer, String> stronger = new HashMap<>();
    if (scrutiny == Scrutiny.EVERYTHING && platform.has(Rule.SIGNATURE_SCHEME_V2)) {
      stronger.put(2, "v2");
    }
    if (scrutiny == Scrutiny.EVERYTHING && platform.has(Rule.SIGNATURE_SCHEME_V3)) {
      stronger.put(3, "v3");
    }
    SignedZip view = unread.isEmpty() ? zip : zip.withEmpty(unread);
    return V1SchemeVerifier.verify(
        view.data(), view.sections(), stronger, Set.of(), levels.first(), levels.last());
  }

  private static Set<String> missingEntries(Result result) {
    Set<String> missing = new HashSet<>();
    for (IssueWithParams error : result.getErrors()) {
      if (error.getIssue() == Issue.JAR_SIG_MISSING_ZIP_ENTRY_REFERENCED_IN_MANIFEST) {
        missing.add(error.getParams()[0].toString());
      }
    }
    return missing;
  }

  /** Returns the error that the device would meet first. */
  private @Nullable IssueWithParams firstError(Result result, Set<String> unread) {
    List<IssueWithParams> errors = new ArrayList<>(result.getErrors());
    for (Result.SignerInfo signer : result.signers) {
      errors.addAll(signer.getErrors());
    }
    IssueWithParams first = null;
    for (IssueWithParams error : errors) {
      String entry = entryOf(error);
      if (ANDROID_MANIFEST.equals(entry) && platform.has(Rule.STRICT_JAR_FILE)) {
        return error;
      }
      if (first == null && (entry == null || !unread.contains(entry))) {
        first = error;
      }
    }
    return first;
  }

  /** Returns the entry that an error is about, or null if it is about the signature itself. */
  private static @Nullable String entryOf(IssueWithParams error) {
    return switch (error.getIssue()) {
      case JAR_SIG_NO_ZIP_ENTRY_DIGEST_IN_MANIFEST,
          JAR_SIG_ZIP_ENTRY_NOT_SIGNED,
          JAR_SIG_ZIP_ENTRY_DIGEST_DID_NOT_VERIFY ->
          error.getParams()[0].toString();
      case JAR_SIG_ZIP_ENTRY_SIGNERS_MISMATCH -> error.getParams()[2].toString();
      default -> null;
    };
  }
}
