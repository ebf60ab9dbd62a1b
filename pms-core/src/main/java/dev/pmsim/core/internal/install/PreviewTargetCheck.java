package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UPDATE_INCOMPATIBLE;
import static dev.pmsim.platform.internal.Rule.PREVIEW_TARGET_STICKS;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;

/** An app built for a preview is not replaced by a release build unless the installer insists. */
final class PreviewTargetCheck implements Check<Candidate> {
  private static final int CUR_DEVELOPMENT = 10_000;

  @Override
  public String name() {
    return "preview target";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(PREVIEW_TARGET_STICKS);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    LoadedPackage old = candidate.replaced();
    if (old != null
        && old.manifest().targetSdkVersion() == CUR_DEVELOPMENT
        && candidate.manifest().targetSdkVersion() != CUR_DEVELOPMENT
        && !candidate.options().has(InstallFlag.FORCE_SDK)) {
      throw new PackageManagerException(
          INSTALL_FAILED_UPDATE_INCOMPATIBLE,
          "",
          Reason.of("targets a release, but the installed version targets a preview")
              .at(PREVIEW_TARGET_STICKS.levels())
              .advise("Install it with --force-sdk."));
    }
  }
}
