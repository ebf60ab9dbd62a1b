package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PERMISSION_MODEL_DOWNGRADE;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.permission.PermissionGranter;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;

/** An update cannot go back to having its dangerous permissions granted at install. */
final class PermissionModelCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "permission model";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(RUNTIME_PERMISSIONS);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    LoadedPackage old = candidate.replaced();
    int was = old == null ? 0 : old.manifest().targetSdkVersion();
    int now = candidate.manifest().targetSdkVersion();
    if (was >= PermissionGranter.MARSHMALLOW && now < PermissionGranter.MARSHMALLOW) {
      throw new PackageManagerException(
          INSTALL_FAILED_PERMISSION_MODEL_DOWNGRADE,
          "Package "
              + candidate.name()
              + " new target SDK "
              + now
              + " doesn't support runtime permissions but the old target SDK "
              + was
              + " does.",
          Reason.of("targets a level without runtime permissions, unlike the installed version")
              .with("installed targetSdkVersion", was)
              .with("new targetSdkVersion", now)
              .at(RUNTIME_PERMISSIONS.levels())
              .advise("Target API 23 or later, or uninstall first."));
    }
  }
}
