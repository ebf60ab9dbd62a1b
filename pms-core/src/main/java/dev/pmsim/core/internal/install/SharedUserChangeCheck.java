package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_SHARED_USER_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UID_CHANGED;
import static dev.pmsim.platform.internal.Rule.SHARED_USER_CHANGE_IS_UID_CHANGED;
import static dev.pmsim.platform.internal.Rule.SHARED_USER_CHANGE_REFUSED;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An update keeps its uid, so it can neither join nor leave a shared user. */
final class SharedUserChangeCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "shared user change";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(SHARED_USER_CHANGE_REFUSED);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    String was = candidate.state().settings.require(candidate.name()).sharedUser();
    String now = candidate.sharedUser();
    if (Objects.equals(was, now)) {
      return;
    }
    Reason reason =
        Reason.of("changes android:sharedUserId")
            .with("installed", orNothing(was))
            .with("new", orNothing(now))
            .at(SHARED_USER_CHANGE_REFUSED.levels())
            .advise("Keep it as it was, or uninstall first, which deletes the data.");
    String subject = "Package " + candidate.name();
    throw candidate.has(SHARED_USER_CHANGE_IS_UID_CHANGED)
        ? new PackageManagerException(
            INSTALL_FAILED_UID_CHANGED,
            subject + " shared user changed from " + orNothing(was) + " to " + orNothing(now),
            reason)
        : new PackageManagerException(
            INSTALL_FAILED_SHARED_USER_INCOMPATIBLE,
            subject + " tried to change user " + was,
            reason);
  }

  private static String orNothing(@Nullable String sharedUser) {
    return sharedUser == null ? "<nothing>" : sharedUser;
  }
}
