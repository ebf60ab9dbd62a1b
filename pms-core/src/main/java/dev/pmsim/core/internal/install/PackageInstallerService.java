package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ABORTED;
import static dev.pmsim.platform.internal.Rule.SPLITS;
import static java.util.Objects.requireNonNull;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.Storage;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.Streams;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Install sessions: who may do what with one, and when. */
public final class PackageInstallerService {
  private final DeviceContext device;
  private final Sessions sessions;
  private final PermissionChecker permissions;
  private final InstallPolicy policy;
  private final LocationPolicy locations;
  private final PackageHandler installs;

  // Both guarded by this.
  private final Map<Integer, InstallObserver> awaitingConfirmation = new HashMap<>();
  private final List<Integer> beingWritten = new ArrayList<>();

  public PackageInstallerService(
      DeviceContext device,
      StateStore store,
      Sessions sessions,
      PermissionChecker permissions,
      InstallPolicy policy,
      PackageHandler installs) {
    this.device = device;
    this.sessions = sessions;
    this.permissions = permissions;
    this.policy = policy;
    this.locations = new LocationPolicy(device, store);
    this.installs = installs;
  }

  public int createSession(Caller caller, InstallOptions asked, Sessions.Lifetime lifetime)
      throws IOException {
    device.require(SPLITS, "install sessions");
    InstallOptions options = policy.admit(caller, asked, true);
    if (policy.isRestricted(options)) {
      throw new SecurityException("User restriction prevents installing");
    }
    boolean external = options.has(InstallFlag.EXTERNAL);
    try {
      locations.requireSpace(
          external ? Storage.Volume.SD_CARD : Storage.Volume.INTERNAL, options.sizeBytes());
    } catch (PackageManagerException e) {
      throw new IOException(
          external
              ? "No suitable external storage available"
              : "Requested internal only, but not enough space",
          e);
    }
    return sessions.create(caller.uid(), options, lifetime).sessionId();
  }

  public long write(Caller caller, int sessionId, String name, InputStream content, long size)
      throws IOException {
    if (!Sessions.isValidName(name)) {
      throw new IllegalArgumentException("Invalid name: " + name);
    }
    String target;
    synchronized (this) {
      Session session = sessions.get(caller, sessionId);
      if (session.sealed()) {
        throw new SecurityException("openWrite not allowed after commit");
      }
      target = DevicePaths.child(session.stageDir(), name);
      beingWritten.add(sessionId);
    }
    try (OutputStream out = device.files().openWrite(target, CodePaths.FILE)) {
      locations.requireSpace(Storage.Volume.INTERNAL, size);
      return Streams.copy(content, out, size);
    } catch (PackageManagerException e) {
      throw new IOException(
          "Failed to allocate "
              + size
              + " because only "
              + device.volumes().free(Storage.Volume.INTERNAL)
              + " allocatable",
          e);
    } finally {
      synchronized (this) {
        beingWritten.remove(Integer.valueOf(sessionId));
      }
    }
  }

  public void removeSplit(Caller caller, int sessionId, String splitName) throws IOException {
    if (sessions.get(caller, sessionId).options().packageName().isEmpty()) {
      throw new IllegalStateException("Must specify package name to remove a split");
    }
    write(
        caller, sessionId, splitName + SessionValidator.REMOVED, InputStream.nullInputStream(), 0);
  }

  public void commit(Caller caller, int sessionId, InstallObserver observer) {
    synchronized (this) {
      Session session = sessions.get(caller, sessionId);
      if (beingWritten.contains(sessionId)) {
        throw new SecurityException("Files still open");
      }
      if (permissions.callerHas(Caller.of(session.installerUid()), "INSTALL_PACKAGES")) {
        install(session, observer);
        return;
      }
      sessions.replace(session.seal(true));
      awaitingConfirmation.put(sessionId, observer);
    }
    observer.userActionRequired(sessionId);
  }

  public void setPermissionsResult(Caller caller, int sessionId, boolean accepted) {
    permissions.enforce(caller, "INSTALL_PACKAGES");
    Session session;
    synchronized (this) {
      session = sessions.get(Caller.SYSTEM, sessionId);
      if (!session.awaitsConfirmation()) {
        throw new SecurityException("Must be sealed to accept permissions");
      }
      if (accepted) {
        install(session, requireNonNull(awaitingConfirmation.remove(sessionId)));
        return;
      }
    }
    abort(session, "User rejected permissions", "the user did not confirm it");
  }

  public void abandonSession(Caller caller, int sessionId) {
    abort(sessions.get(caller, sessionId), "Session was abandoned", "its session was abandoned");
  }

  public List<PackageInstaller.SessionInfo> getAllSessions() {
    return List.copyOf(sessions.all());
  }

  private void install(Session session, InstallObserver observer) {
    sessions.remove(session);
    InstallRequest.Stage stage = new InstallRequest.Stage(session.sessionId(), session.stageDir());
    installs.enqueue(
        new InstallRequest(
            device.platform(),
            Caller.of(session.installerUid()),
            stage,
            session.options(),
            observer));
  }

  private void abort(Session session, String message, String why) {
    InstallObserver observer;
    synchronized (this) {
      sessions.discard(session);
      observer = awaitingConfirmation.remove(session.sessionId());
    }
    if (observer != null) {
      Checklist checklist = new Checklist(device.platform());
      checklist.begin("confirmation");
      observer.packageInstalled(
          checklist.failed(
              new PackageManagerException(
                  INSTALL_FAILED_ABORTED, message, Reason.of(why).at(SPLITS.levels()))));
    }
  }
}
