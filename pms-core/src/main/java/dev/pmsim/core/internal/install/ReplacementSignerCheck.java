package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES;
import static dev.pmsim.platform.internal.Rule.SIGNER_CHECKED_FIRST;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.RecordedSignerCheck;
import dev.pmsim.core.internal.scan.UpgradeKeySets;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.platform.internal.Platform;

/** Old levels compare signers only when replacing, and then give a parse failure. */
final class ReplacementSignerCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "signer";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return !platform.has(SIGNER_CHECKED_FIRST);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    PackageSetting old = candidate.state().settings.require(candidate.name());
    boolean allowed =
        UpgradeKeySets.binding(candidate).isEmpty()
            ? Signers.mayUpdate(old.signing(), candidate.signing())
            : UpgradeKeySets.admit(candidate);
    if (!allowed) {
      throw new PackageManagerException(
          INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES,
          "New package has a different signature: " + candidate.name(),
          RecordedSignerCheck.reason(candidate, old));
    }
  }
}
