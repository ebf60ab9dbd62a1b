package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UPDATE_INCOMPATIBLE;
import static dev.pmsim.platform.internal.Rule.MODERN_FAILURE_MESSAGES;
import static dev.pmsim.platform.internal.Rule.SIGNER_MESSAGE_HAS_ARTICLE;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.platform.Reason;

/** A package may take over a record, and so its data, only from its own signer. */
public final class RecordedSignerCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "signer";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    PackageSetting previous = candidate.previous();
    if (previous == null
        || !previous.signing().hasSignatures()
        || Signers.mayUpdate(previous.signing(), candidate.signing())) {
      return;
    }
    if (candidate.placement().inImage()) {
      candidate
          .device()
          .log()
          .warn("System package " + candidate.name() + " signature changed; retaining data.");
    } else if (!UpgradeKeySets.admit(candidate)) {
      throw new PackageManagerException(
          INSTALL_FAILED_UPDATE_INCOMPATIBLE, message(candidate), reason(candidate, previous));
    }
  }

  public static Reason reason(Candidate candidate, PackageSetting previous) {
    PackageState state = candidate.state();
    boolean hasCode =
        state.loaded.contains(previous.name())
            || candidate.device().files().exists(previous.codePath());
    return Reason.of(
            hasCode
                ? "is signed by another key than the installed version"
                : "is signed by another key than the version whose data was kept")
        .with("installed", Signers.describe(previous.signing()))
        .with("new", Signers.describe(candidate.signing()))
        .advise(
            "Sign it with the installed version's key, or uninstall that first, which deletes its data.");
  }

  private static String message(Candidate candidate) {
    if (candidate.has(MODERN_FAILURE_MESSAGES)) {
      return "Existing package "
          + candidate.name()
          + " signatures do not match newer version; ignoring!";
    }
    String article = candidate.has(SIGNER_MESSAGE_HAS_ARTICLE) ? "the " : "";
    return "Package "
        + candidate.name()
        + " signatures do not match "
        + article
        + "previously installed version; ignoring!";
  }
}
