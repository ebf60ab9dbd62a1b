package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_INSTALL_LOCATION;
import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;

/** A system app must not vanish with the SD card. */
final class SystemAppLocationCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "system app location";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(FORWARD_LOCK);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    PackageSetting previous = candidate.previous();
    if (previous != null && previous.isSystem() && candidate.placement().isExternal()) {
      throw new PackageManagerException(
          INSTALL_FAILED_INVALID_INSTALL_LOCATION,
          "Cannot install updates to system apps on sdcard",
          Reason.of("would put an update of a system app on the SD card")
              .at(FORWARD_LOCK.levels())
              .advise("Install it without -s."));
    }
  }
}
