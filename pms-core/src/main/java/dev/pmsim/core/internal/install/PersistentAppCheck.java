package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.internal.Rule.PERSISTENT_NOT_UPDATEABLE;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;

/** An app that is always running cannot have its code swapped. */
final class PersistentAppCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "persistent app";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(PERSISTENT_NOT_UPDATEABLE);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    LoadedPackage old = candidate.replaced();
    if (old != null && old.manifest().application().persistent()) {
      throw new PackageManagerException(
          INSTALL_FAILED_INVALID_APK,
          "Package "
              + candidate.name()
              + " is a persistent app. Persistent apps are not updateable.",
          Reason.of("would replace a persistent system app")
              .at(PERSISTENT_NOT_UPDATEABLE.levels())
              .advise("Update it in the system image."));
    }
  }
}
