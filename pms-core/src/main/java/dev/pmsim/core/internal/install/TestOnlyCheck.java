package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_TEST_ONLY;
import static dev.pmsim.platform.internal.Rule.TEST_ONLY_EXPLAINED;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.platform.Reason;

/** An APK marked for testing installs only when the installer says that it knows. */
final class TestOnlyCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "testOnly";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    if (candidate.manifest().application().testOnly()
        && !candidate.options().has(InstallFlag.ALLOW_TEST)) {
      throw new PackageManagerException(
          INSTALL_FAILED_TEST_ONLY,
          candidate.has(TEST_ONLY_EXPLAINED)
              ? "Failed to install test-only apk. Did you forget to add -t?"
              : "installPackageLI",
          Reason.of("is marked android:testOnly")
              .advise(
                  "Install it with -t, or build it with Gradle's assemble task instead of the IDE's Run."));
    }
  }
}
