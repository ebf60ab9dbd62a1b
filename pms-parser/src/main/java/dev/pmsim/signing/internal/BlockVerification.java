package dev.pmsim.signing.internal;

import static com.android.apksig.internal.apk.v2.V2SchemeConstants.APK_SIGNATURE_SCHEME_V2_BLOCK_ID;
import static com.android.apksig.internal.apk.v3.V3SchemeConstants.APK_SIGNATURE_SCHEME_V31_BLOCK_ID;
import static com.android.apksig.internal.apk.v3.V3SchemeConstants.APK_SIGNATURE_SCHEME_V3_BLOCK_ID;
import static com.android.apksig.internal.apk.v3.V3SchemeConstants.ROTATION_MIN_SDK_VERSION_ATTR_ID;
import static dev.pmsim.signing.SignatureScheme.V2;
import static dev.pmsim.signing.SignatureScheme.V3;

import com.android.apksig.ApkVerifier.Issue;
import com.android.apksig.internal.apk.ApkSigningBlockUtils;
import com.android.apksig.internal.apk.ApkSigningBlockUtils.Result;
import com.android.apksig.internal.apk.ApkSigningBlockUtils.Result.SignerInfo;
import com.android.apksig.internal.apk.ContentDigestAlgorithm;
import com.android.apksig.internal.apk.SignatureAlgorithm;
import com.android.apksig.internal.apk.SignatureInfo;
import com.android.apksig.internal.apk.v2.V2SchemeVerifier;
import com.android.apksig.internal.apk.v3.V3SchemeVerifier;
import com.android.apksig.util.RunnablesExecutor;
import com.android.apksig.util.RunnablesProvider;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.SignatureScheme;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Verifies the schemes that live in the APK Signing Block: v3.1, then v3, then v2. */
final class BlockVerification {
  private static final long WORTH_THREADS = 64 << 20;

  private final SignedZip zip;
  private final Platform platform;
  private final ApiRange levels;
  private final boolean checksContents;

  BlockVerification(SignedZip zip, Platform platform, ApiRange levels, Scrutiny scrutiny) {
    this.zip = zip;
    this.platform = platform;
    this.levels = levels;
    this.checksContents =
        scrutiny == Scrutiny.EVERYTHING || !platform.has(Rule.SYSTEM_APK_BLOCK_UNVERIFIED);
  }

  /** Returns null if the APK has no block that this level reads. */
  @Nullable Verdict verdict() throws IOException, GeneralSecurityException {
    Verdict verdict = platform.has(Rule.SIGNATURE_SCHEME_V3) ? verifyV3() : null;
    return verdict == null && platform.has(Rule.SIGNATURE_SCHEME_V2) ? verifyV2() : verdict;
  }

  private @Nullable Verdict verifyV2() throws IOException, GeneralSecurityException {
    SignatureInfo block = zip.block(APK_SIGNATURE_SCHEME_V2_BLOCK_ID);
    if (block == null) {
      return null;
    }
    Map<Integer, String> stronger =
        platform.has(Rule.SIGNATURE_SCHEME_V3) ? Map.of(V3.version(), "v3") : Map.of();
    Result result = new Result(V2.version());
    V2SchemeVerifier.parseSigners(
        block.signatureBlock,
        new HashSet<>(),
        stronger,
        Set.of(),
        levels.first(),
        levels.last(),
        result);
    // A v3.1 block that this level passed over may apply at the next.
    boolean holdsLater =
        !platform.has(Rule.SIGNATURE_SCHEME_V3_1)
            || zip.block(APK_SIGNATURE_SCHEME_V31_BLOCK_ID) == null;
    return conclude(V2, block, result, holdsLater ? levels : Verification.only(platform));
  }

  private @Nullable Verdict verifyV3() throws IOException, GeneralSecurityException {
    Integer laterRotation = null;
    SignatureInfo newer =
        platform.has(Rule.SIGNATURE_SCHEME_V3_1)
            ? zip.block(APK_SIGNATURE_SCHEME_V31_BLOCK_ID)
            : null;
    if (newer != null) {
      Result result = parseV3(newer);
      List<SignerInfo> skipped = removeSignersOfOtherLevels(result, true);
      if (!result.signers.isEmpty() || result.containsErrors()) {
        return conclude(V3, newer, result, levelsOf(result, skipped.isEmpty()));
      }
      laterRotation = skipped.stream().mapToInt(signer -> signer.minSdkVersion).min().orElse(0);
    }
    SignatureInfo block = zip.block(APK_SIGNATURE_SCHEME_V3_BLOCK_ID);
    if (block == null) {
      return null;
    }
    Result result = parseV3(block);
    boolean alone = removeSignersOfOtherLevels(result, false).isEmpty() && newer == null;
    if (platform.has(Rule.SIGNATURE_SCHEME_V3_1)) {
      checkPromisedRotation(result, laterRotation);
    }
    return conclude(V3, block, result, levelsOf(result, alone));
  }

  /** Always a v3 result: apksig does not report a wrong content digest in a v3.1 result. */
  private static Result parseV3(SignatureInfo block) throws GeneralSecurityException {
    Result result = new Result(V3.version());
    V3SchemeVerifier.parseSigners(block.signatureBlock, new HashSet<>(), result);
    return result;
  }

  /** A device skips v3 signers that are meant for other levels, sound or not. Returns those. */
  private List<SignerInfo> removeSignersOfOtherLevels(Result result, boolean inV31) {
    List<SignerInfo> skipped = new ArrayList<>();
    for (SignerInfo signer : result.signers) {
      boolean rangeUnread = signer.signedData == null;
      // A v3.1 signer for a preview names the level before it, whose release must not use it.
      int first =
          signer.minSdkVersion
              + (inV31 && V3SchemeVerifier.signerTargetsDevRelease(signer) ? 1 : 0);
      if (!rangeUnread && (platform.api() < first || platform.api() > signer.maxSdkVersion)) {
        skipped.add(signer);
      }
    }
    result.signers.removeAll(skipped);
    return skipped;
  }

  /** A v3 signer names the level of its v3.1 successor, so that removing that one shows. */
  private static void checkPromisedRotation(Result result, @Nullable Integer found) {
    for (SignerInfo signer : result.signers) {
      for (SignerInfo.AdditionalAttribute attribute : signer.additionalAttributes) {
        if (attribute.getId() == ROTATION_MIN_SDK_VERSION_ATTR_ID) {
          int promised =
              ByteBuffer.wrap(attribute.getValue()).order(ByteOrder.LITTLE_ENDIAN).getInt();
          if (found == null) {
            signer.addError(Issue.V31_BLOCK_MISSING, promised);
          } else if (found != promised) {
            signer.addError(Issue.V31_ROTATION_MIN_SDK_MISMATCH, promised, found);
          }
        }
      }
    }
  }

  private ApiRange levelsOf(Result result, boolean noOtherSigners) {
    return noOtherSigners
            && result.signers.size() == 1
            && result.signers.get(0).maxSdkVersion >= levels.last()
        ? levels
        : Verification.only(platform);
  }

  private Verdict conclude(
      SignatureScheme scheme, SignatureInfo block, Result result, ApiRange holdsAt)
      throws IOException, GeneralSecurityException {
    if (result.signers.isEmpty() && !result.containsErrors()) {
      result.addError(Issue.V3_SIG_NO_SIGNERS);
    } else if (scheme == V3 && result.signers.size() > 1) {
      result.addError(Issue.V3_SIG_MULTIPLE_SIGNERS);
    }
    if (checksContents && !result.containsErrors()) {
      verifyContents(block, result);
    }
    return result.containsErrors()
        ? BlockRefusals.of(platform, scheme, result)
        : new Verdict.Accepted(holdsAt, Signers.ofBlock(scheme, result.signers));
  }

  private void verifyContents(SignatureInfo block, Result result)
      throws IOException, GeneralSecurityException {
    Set<ContentDigestAlgorithm> digests = new HashSet<>();
    for (SignerInfo signer : result.signers) {
      for (SignatureAlgorithm algorithm : signer.verifiedSignatures.keySet()) {
        digests.add(algorithm.getContentDigestAlgorithm());
      }
    }
    ApkSigningBlockUtils.verifyIntegrity(
        zip.data().size() < WORTH_THREADS
            ? RunnablesExecutor.SINGLE_THREADED
            : BlockVerification::onEveryProcessor,
        zip.data().slice(0, block.apkSigningBlockOffset),
        zip.data().slice(block.centralDirOffset, block.eocdOffset - block.centralDirOffset),
        block.eocd,
        digests,
        result);
  }

  /** apksig's own pool never returns if one of its threads fails to read. */
  private static void onEveryProcessor(RunnablesProvider hashers) {
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(unused -> hashers.createRunnable().run());
  }
}
