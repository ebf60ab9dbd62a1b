package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DEPRECATED_SDK_VERSION;
import static dev.pmsim.platform.internal.Rule.MINIMUM_TARGET_SDK;
import static dev.pmsim.platform.internal.Rule.MINIMUM_TARGET_SDK_24;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;

/** New devices refuse apps that target a level from before runtime permissions. */
final class MinimumTargetCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "minimum target";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(MINIMUM_TARGET_SDK);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    Rule rule = candidate.has(MINIMUM_TARGET_SDK_24) ? MINIMUM_TARGET_SDK_24 : MINIMUM_TARGET_SDK;
    int minimum = rule == MINIMUM_TARGET_SDK_24 ? 24 : 23;
    int target = candidate.manifest().targetSdkVersion();
    boolean bypassed =
        candidate.options().has(InstallFlag.BYPASS_LOW_TARGET_SDK_BLOCK)
            || candidate.manifest().application().testOnly();
    if (target < minimum && !bypassed) {
      throw new PackageManagerException(
          INSTALL_FAILED_DEPRECATED_SDK_VERSION,
          "App package must target at least SDK version " + minimum + ", but found " + target,
          Reason.of("must target API " + minimum + " or later")
              .with("targetSdkVersion", target)
              .at(rule.levels())
              .advise("Raise targetSdkVersion, or install with --bypass-low-target-sdk-block."));
    }
  }
}
