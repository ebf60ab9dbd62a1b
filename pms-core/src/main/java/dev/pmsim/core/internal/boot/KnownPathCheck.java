package dev.pmsim.core.internal.boot;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_INSTALL_LOCATION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PACKAGE_CHANGED;
import static dev.pmsim.platform.internal.Rule.MOVED_APK_REFUSED;
import static dev.pmsim.platform.internal.Rule.UNKNOWN_APK_REFUSED;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;

/** Code in /data counts only where the package manager itself put it. */
final class KnownPathCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "recorded path";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(MOVED_APK_REFUSED);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    PackageSetting known = candidate.previous();
    String found = candidate.location().codePath();
    if (known != null && !known.codePath().equals(found)) {
      throw new PackageManagerException(
          INSTALL_FAILED_PACKAGE_CHANGED,
          "Application package "
              + known.name()
              + " found at "
              + found
              + " but expected at "
              + known.codePath()
              + "; ignoring.",
          Reason.of("is not where packages.xml says it is")
              .with("found at", found)
              .with("recorded at", known.codePath())
              .at(MOVED_APK_REFUSED.levels())
              .advise("Install it with pm install -r instead of copying it."));
    }
    if (known == null
        && candidate.has(UNKNOWN_APK_REFUSED)
        && candidate.occasion() != Occasion.RECOVERY) {
      throw new PackageManagerException(
          INSTALL_FAILED_INVALID_INSTALL_LOCATION,
          "Application package " + candidate.name() + " not found; ignoring.",
          Reason.of("has no record in packages.xml")
              .at(UNKNOWN_APK_REFUSED.levels())
              .advise(
                  "Install it with pm install instead of copying it, or put it in /system/app."));
    }
  }
}
