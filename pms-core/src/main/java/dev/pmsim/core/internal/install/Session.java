package dev.pmsim.core.internal.install;

import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.internal.code.CodePaths;
import java.time.Instant;

/**
 * An open install session.
 *
 * @param sealed whether it has been committed, and so takes no more writes
 */
record Session(
    int sessionId,
    int installerUid,
    InstallOptions options,
    Instant created,
    boolean sealed,
    boolean awaitsConfirmation)
    implements PackageInstaller.SessionInfo {

  @Override
  public String stageDir() {
    return CodePaths.stageOf(sessionId);
  }

  Session seal(boolean untilConfirmed) {
    return new Session(sessionId, installerUid, options, created, true, untilConfirmed);
  }
}
