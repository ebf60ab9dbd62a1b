package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.internal.Rule.CODE_MUST_BE_PRESENT;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.DexOptimizer;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;

/** An APK that says it has code must hold a classes.dex. */
final class CodePresenceCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "code";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(CODE_MUST_BE_PRESENT);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    // An image may strip its apps' code; and what was installed has been through this already.
    PackageSetting previous = candidate.previous();
    if (candidate.placement().inImage()
        || (previous != null
            && !candidate.occasion().bringsCode()
            && previous.code().isSameFileAs(Records.codeOf(candidate)))) {
      return;
    }
    for (String apk : DexOptimizer.apksWithCode(candidate.pkg())) {
      if (!hasDex(candidate, apk)) {
        throw new PackageManagerException(
            INSTALL_FAILED_INVALID_APK,
            "Package " + apk + " code is missing",
            Reason.of("says it has code, but has no classes.dex")
                .with("APK", DevicePaths.name(apk))
                .at(CODE_MUST_BE_PRESENT.levels())
                .advise("Package a classes.dex, or set android:hasCode=\"false\"."));
      }
    }
  }

  private static boolean hasDex(Candidate candidate, String apk) throws PackageManagerException {
    try {
      return DexOptimizer.hasDex(candidate.device().files(), apk);
    } catch (IOException e) {
      throw PackageManagerException.storage("Failed to read " + apk, e);
    }
  }
}
