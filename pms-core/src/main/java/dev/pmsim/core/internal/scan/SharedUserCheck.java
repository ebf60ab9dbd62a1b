package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_SHARED_USER_INCOMPATIBLE;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.SharedUser;
import dev.pmsim.platform.Reason;
import dev.pmsim.signing.Capability;

/** Packages that share a uid can read each other's data, so they must share a signer. */
public final class SharedUserCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "shared user";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    SharedUser user = SharedUsers.joinedBy(candidate);
    if (user == null
        || !user.signing().hasSignatures()
        || Signers.share(Capability.SHARED_USER_ID, user.signing(), candidate.signing())
        || isFirstOfNewImage(candidate, user)) {
      return;
    }
    throw new PackageManagerException(
        INSTALL_FAILED_SHARED_USER_INCOMPATIBLE,
        "Package "
            + candidate.name()
            + " has no signatures that match those in shared user "
            + user.name()
            + "; ignoring!",
        Reason.of("is signed by another key than shared user " + user.name())
            .with("the shared user", Signers.describe(user.signing()))
            .with("this package", Signers.describe(candidate.signing()))
            .advise("Sign it with the shared user's key, or remove android:sharedUserId."));
  }

  /** A system update may change a shared user's key: its first member to be scanned sets it. */
  private static boolean isFirstOfNewImage(Candidate candidate, SharedUser user) {
    PackageState state = candidate.state();
    return candidate.placement().inImage()
        && state.settingsOf(user.appId()).stream()
            .noneMatch(member -> state.loaded.contains(member.name()));
  }
}
