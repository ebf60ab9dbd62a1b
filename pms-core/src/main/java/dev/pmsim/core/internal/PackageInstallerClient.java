package dev.pmsim.core.internal;

import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.internal.install.Sessions;
import dev.pmsim.core.internal.permission.Caller;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;

/** One caller's end of the session service. */
record PackageInstallerClient(Supplier<PackageManagerService> binder, Caller caller)
    implements PackageInstaller {
  @Override
  public int createSession(InstallOptions options) throws IOException {
    return binder.get().installer.createSession(caller, options, Sessions.Lifetime.DAYS);
  }

  @Override
  public long write(int sessionId, String name, InputStream content, long size) throws IOException {
    return binder.get().installer.write(caller, sessionId, name, content, size);
  }

  @Override
  public void removeSplit(int sessionId, String splitName) throws IOException {
    binder.get().installer.removeSplit(caller, sessionId, splitName);
  }

  @Override
  public void commit(int sessionId, InstallObserver observer) {
    binder.get().installer.commit(caller, sessionId, observer);
  }

  @Override
  public void setPermissionsResult(int sessionId, boolean accepted) {
    binder.get().installer.setPermissionsResult(caller, sessionId, accepted);
  }

  @Override
  public void abandonSession(int sessionId) {
    binder.get().installer.abandonSession(caller, sessionId);
  }

  @Override
  public List<SessionInfo> getAllSessions() {
    return binder.get().installer.getAllSessions();
  }
}
