package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ALREADY_EXISTS;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.platform.Reason;

/** An installed package is replaced only on request. */
final class AlreadyExistsCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "already installed";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    String name = candidate.name();
    String runningAs = candidate.state().renamed.get(name);
    String message = "Attempt to re-install " + name + " without first uninstalling";
    if (runningAs != null && candidate.state().settings.contains(runningAs)) {
      throw new PackageManagerException(
          INSTALL_FAILED_ALREADY_EXISTS,
          message + " package running as " + runningAs,
          Reason.of("is already installed, under its original name")
              .with("original name", runningAs)
              .advise("Install it with -r, and keep <original-package> in its manifest."));
    }
    LoadedPackage installed = candidate.state().loaded.get(name);
    if (installed != null) {
      throw new PackageManagerException(
          INSTALL_FAILED_ALREADY_EXISTS,
          message + ".",
          Reason.of("is already installed, and replacing it was not asked for")
              .with("installed version code", installed.manifest().longVersionCode())
              .advise("Install it with -r."));
    }
  }
}
