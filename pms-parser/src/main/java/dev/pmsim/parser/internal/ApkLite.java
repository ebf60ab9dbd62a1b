package dev.pmsim.parser.internal;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.internal.Rule.LIGHT_PARSE_FIRST;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.manifest.OpenApk;
import dev.pmsim.parser.internal.manifest.ParseOptions;
import dev.pmsim.platform.internal.Platform;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Android's light parse reads from one APK. It goes by attribute name and follows no
 * reference, so it can differ from the full parse.
 */
public record ApkLite(
    String packageName,
    @Nullable String splitName,
    int versionCode,
    int versionCodeMajor,
    int revisionCode,
    int installLocation,
    int minSdkVersion,
    int targetSdkVersion,
    boolean coreApp,
    boolean debuggable,
    boolean testOnly,
    boolean hasCode,
    boolean multiArch,
    boolean use32bitAbi,
    boolean extractNativeLibs,
    boolean isolatedSplits,
    boolean isSplitRequired,
    boolean isFeatureSplit,
    @Nullable String configForSplit,
    @Nullable String usesSplitName,
    List<String> requiredSplitTypes,
    List<String> splitTypes,
    List<Verifier> verifiers) {

  /** A {@code <package-verifier>}, with its key as Base64 of the X.509 form. */
  public record Verifier(String packageName, String publicKey) {}

  /**
   * Parses one file, failing where that level's light parse does. Before API 21 its only failure is
   * INSTALL_FAILED_INVALID_APK.
   *
   * @param name what messages call the file
   */
  public static ApkLite parse(Path file, String name, Platform platform)
      throws PackageParserException {
    try (OpenApk apk = OpenApk.open(file, name, ParseOptions.of(platform))) {
      return apk.lite();
    } catch (PackageParserException e) {
      if (platform.has(LIGHT_PARSE_FIRST)) {
        throw e;
      }
      throw new PackageParserException(
          INSTALL_FAILED_INVALID_APK, e.getMessage(), e.reason(), e.line().orElse(0), null);
    }
  }

  public long longVersionCode() {
    return (long) versionCodeMajor << 32 | Integer.toUnsignedLong(versionCode);
  }
}
