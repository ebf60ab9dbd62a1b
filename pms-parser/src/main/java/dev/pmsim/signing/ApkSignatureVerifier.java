package dev.pmsim.signing;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.internal.Scrutiny;
import dev.pmsim.signing.internal.Verdict;
import dev.pmsim.signing.internal.Verification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Checks an APK's signature as a device of one API level does. That is less than {@code apksigner}
 * checks: only the strongest scheme that the level knows counts, and the manifest is not consulted.
 * Thread-safe.
 *
 * <pre>{@code
 * SigningDetails signer = ApkSignatureVerifier.forApi(28).verify(Path.of("app.apk"));
 * }</pre>
 */
public final class ApkSignatureVerifier {
  private final Platform platform;
  private final @Nullable SignatureCache cache;

  private ApkSignatureVerifier(Platform platform, @Nullable SignatureCache cache) {
    this.platform = platform;
    this.cache = cache;
  }

  /** Returns the verifier of this API level. It remembers nothing. */
  public static ApkSignatureVerifier forApi(int api) {
    return new ApkSignatureVerifier(new Platform(api), null);
  }

  /** Returns a copy that shares its verdicts through the cache. */
  public ApkSignatureVerifier withCache(SignatureCache shared) {
    return new ApkSignatureVerifier(platform, shared);
  }

  /** As {@link #verify(Path, String)}, calling the file by its path. */
  public SigningDetails verify(Path apk) throws PackageParserException {
    return verify(apk, apk.toString());
  }

  /**
   * Verifies the signature and everything it covers, as an install does.
   *
   * @param name what messages call the file, such as its path on the device
   * @throws PackageParserException with this level's code and message, if the device would refuse
   */
  public SigningDetails verify(Path apk, String name) throws PackageParserException {
    return judge(apk, Scrutiny.EVERYTHING).orThrow(name);
  }

  /**
   * Finds the signers of an APK on a system partition, which Android trusts: most changes to its
   * contents go unnoticed.
   *
   * @param name what messages call the file, such as its path on the device
   * @throws PackageParserException with this level's code and message, if the device would refuse
   */
  public SigningDetails collectOnly(Path apk, String name) throws PackageParserException {
    return judge(apk, Scrutiny.SIGNERS_ONLY).orThrow(name);
  }

  private Verdict judge(Path apk, Scrutiny scrutiny) {
    try {
      if (cache != null && scrutiny == Scrutiny.EVERYTHING && cache.admits(Files.size(apk))) {
        return cache.verdict(apk, platform);
      }
      return Verification.ofFile(apk, platform, scrutiny);
    } catch (IOException e) {
      return Verification.unreadable(platform, e);
    }
  }
}
