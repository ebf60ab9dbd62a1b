package dev.pmsim.signing.internal;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_CERTIFICATE_ENCODING;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;

import com.android.apksig.apk.ApkFormatException;
import com.android.apksig.util.DataSource;
import com.android.apksig.util.DataSources;
import com.android.apksig.zip.ZipFormatException;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;

/**
 * Verifies an APK as Android does: the strongest scheme that the level knows and the APK has
 * decides, and a failure never falls back to a weaker one.
 *
 * <p>This drives apksig's verifier of each scheme. Its {@code ApkVerifier} would add checks that a
 * device makes later or never (minSdk, targetSdk, agreement between schemes), and cannot skip the
 * contents.
 */
public final class Verification {
  /** Levels that agree on these rules run the same steps. */
  private static final List<Rule> STEPS =
      List.of(
          Rule.STRICT_JAR_FILE,
          Rule.SIGNED_ENTRIES_MUST_EXIST,
          Rule.SIGNATURE_SCHEME_V2,
          Rule.SIGNATURE_SCHEME_V3,
          Rule.SIGNATURE_SCHEME_V3_1);

  private Verification() {}

  /** Returns the verdict of exactly this level, reading the file piece by piece. */
  public static Verdict ofFile(Path apk, Platform platform, Scrutiny scrutiny) throws IOException {
    try (FileChannel channel = FileChannel.open(apk)) {
      return judge(DataSources.asDataSource(channel), platform, only(platform), scrutiny);
    }
  }

  /**
   * Returns this level's verdict, and tries to learn in the same pass that it holds for the later
   * levels that run the same steps. Only an acceptance proves that.
   */
  public static Verdict forSharing(byte[] apk, Platform platform) {
    DataSource data = DataSources.asDataSource(ByteBuffer.wrap(apk));
    ApiRange alike = levelsAlikeFrom(platform);
    Verdict verdict = judge(data, platform, alike, Scrutiny.EVERYTHING);
    return verdict instanceof Verdict.Accepted || alike.equals(only(platform))
        ? verdict
        : judge(data, platform, only(platform), Scrutiny.EVERYTHING);
  }

  /** Returns the verdict on a file that cannot be read as a zip. */
  public static Verdict unreadable(Platform platform, Exception cause) {
    String detail = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    Reason reason =
        Reason.of("the file cannot be read as a signed zip")
            .with("error", detail)
            .advise("Build or download the APK again.");
    return platform.has(Rule.STRICT_JAR_FILE)
        ? new Verdict.Refused(
            only(platform),
            INSTALL_PARSE_FAILED_NO_CERTIFICATES,
            file -> "Failed to collect certificates from " + file + ": " + detail,
            reason)
        : new Verdict.Refused(
            only(platform),
            INSTALL_PARSE_FAILED_CERTIFICATE_ENCODING,
            file -> "Exception reading " + file,
            reason);
  }

  static ApiRange only(Platform platform) {
    return new ApiRange(platform.api(), platform.api());
  }

  private static Verdict judge(
      DataSource data, Platform platform, ApiRange levels, Scrutiny scrutiny) {
    try {
      SignedZip zip = SignedZip.of(data);
      Verdict verdict = new BlockVerification(zip, platform, levels, scrutiny).verdict();
      return verdict != null
          ? verdict
          : new JarVerification(zip, platform, levels, scrutiny).verdict();
    } catch (IOException
        | ZipFormatException
        | ApkFormatException
        | GeneralSecurityException
        | RuntimeException e) {
      // apksig reports some malformed input with unchecked exceptions; Android catches those too.
      return unreadable(platform, e);
    }
  }

  private static ApiRange levelsAlikeFrom(Platform platform) {
    int last = ApiRange.ALL.last();
    for (Rule step : STEPS) {
      if (!platform.has(step)) {
        last = Math.min(last, step.levels().first() - 1);
      }
    }
    return new ApiRange(platform.api(), last);
  }
}
