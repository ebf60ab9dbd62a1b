package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UPDATE_INCOMPATIBLE;
import static dev.pmsim.platform.internal.Rule.SIGNER_CHECKED_FIRST;
import static dev.pmsim.platform.internal.Rule.UPGRADE_KEY_SETS;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.RecordedSignerCheck;
import dev.pmsim.core.internal.scan.UpgradeKeySets;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.util.Set;

/** The early check of the signer against any record, which beats ALREADY_EXISTS. */
final class UpdateSignerCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "signer";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(SIGNER_CHECKED_FIRST);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    Set<String> keySets = UpgradeKeySets.binding(candidate).keySet();
    if (keySets.isEmpty()) {
      new RecordedSignerCheck().check(candidate);
    } else if (!UpgradeKeySets.admit(candidate)) {
      throw new PackageManagerException(
          INSTALL_FAILED_UPDATE_INCOMPATIBLE,
          "Package "
              + candidate.name()
              + " upgrade keys do not match the previously installed version",
          Reason.of("is not signed by a key set that the installed version allows")
              .with("allowed key sets", String.join(", ", keySets))
              .with("new", Signers.describe(candidate.signing()))
              .at(UPGRADE_KEY_SETS.levels())
              .advise("Sign it with every key of one of those sets."));
    }
  }
}
