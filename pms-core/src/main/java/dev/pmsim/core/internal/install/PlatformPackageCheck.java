package dev.pmsim.core.internal.install;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.DuplicatePackageCheck;
import dev.pmsim.core.internal.state.PackageState;

/** The framework is updated with the system image, and in no other way. */
final class PlatformPackageCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "platform package";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    if (candidate.name().equals(PackageState.PLATFORM_PACKAGE)) {
      new DuplicatePackageCheck().check(candidate);
    }
  }
}
