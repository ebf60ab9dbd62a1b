package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.internal.Rule.SPLITS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.ClusterInstallArgs;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.InstallArgs;
import dev.pmsim.core.internal.commit.Trash;
import dev.pmsim.core.internal.permission.Caller;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The open install sessions, kept in step with install_sessions.xml. Thread-safe. */
public final class Sessions {
  /** How long a session stays open if nobody ends it. */
  public enum Lifetime {
    /** Across boots, until it expires. */
    DAYS,
    /** For a session whose id nobody learns, so that nobody could come back to it. */
    THIS_BOOT
  }

  private static final Duration MAX_AGE = Duration.ofDays(3);
  private static final int MAX_ACTIVE = 1024;

  private final DeviceContext device;
  private final SortedMap<Integer, Session> open = new TreeMap<>();

  /** The open sessions that the file leaves out, so that the next boot deletes their stages. */
  private final Set<Integer> brief = new HashSet<>();

  /** Reads the sessions, without those that have expired or lost their stage. */
  public Sessions(DeviceContext device, Trash trash) throws IOException {
    this.device = device;
    if (!device.has(SPLITS)) {
      return;
    }
    List<Session> stored = SessionsXml.read(device, trash);
    for (Session session : stored) {
      if (session.created().plus(MAX_AGE).isAfter(device.clock().instant())
          && device.files().isDirectory(session.stageDir())) {
        open.put(session.sessionId(), session);
      } else {
        device.log().warn("Abandoning old session " + session.sessionId());
      }
    }
    if (open.size() < stored.size()) {
      save();
    }
  }

  /** Whether a name can be that of a file in a stage. */
  static boolean isValidName(String name) {
    return !name.isEmpty()
        && !name.equals(".")
        && !name.equals("..")
        && name.indexOf('/') < 0
        && name.indexOf('\0') < 0
        && name.getBytes(UTF_8).length <= 255;
  }

  /** The staging directories that a boot must leave alone. */
  public synchronized Set<String> stages() {
    Set<String> stages = new HashSet<>();
    for (Session session : open.values()) {
      stages.add(session.stageDir());
    }
    return stages;
  }

  synchronized List<Session> all() {
    return List.copyOf(open.values());
  }

  synchronized Session create(int installerUid, InstallOptions options, Lifetime lifetime)
      throws IOException {
    if (open.values().stream().filter(session -> session.installerUid() == installerUid).count()
        >= MAX_ACTIVE) {
      throw new IllegalStateException("Too many active sessions for UID " + installerUid);
    }
    Session session =
        new Session(
            CodePaths.newStageId(device),
            installerUid,
            options,
            device.clock().instant(),
            false,
            false);
    ClusterInstallArgs.makeStage(device, session.stageDir());
    open.put(session.sessionId(), session);
    if (lifetime == Lifetime.THIS_BOOT) {
      brief.add(session.sessionId());
    }
    try {
      write();
    } catch (IOException e) {
      discard(session);
      throw e;
    }
    return session;
  }

  /** Returns a session of the caller's own; root and the system own them all. */
  synchronized Session get(Caller caller, int sessionId) {
    Session session = open.get(sessionId);
    if (session == null || (session.installerUid() != caller.uid() && !caller.isRootOrSystem())) {
      throw new SecurityException("Caller has no access to session " + sessionId);
    }
    return session;
  }

  synchronized void replace(Session session) {
    open.put(session.sessionId(), session);
    save();
  }

  /** Ends a session and leaves its stage to the caller. */
  synchronized void remove(Session session) {
    open.remove(session.sessionId());
    brief.remove(session.sessionId());
    save();
  }

  synchronized void discard(Session session) {
    remove(session);
    InstallArgs.ofStage(device, session.stageDir()).cleanUp();
  }

  /** A stale file is harmless: a boot drops each session whose stage is gone. */
  private void save() {
    try {
      write();
    } catch (IOException e) {
      device.log().warn("Could not save the install sessions: " + e.getMessage());
    }
  }

  private void write() throws IOException {
    List<Session> lasting = new ArrayList<>();
    for (Session session : open.values()) {
      if (!brief.contains(session.sessionId())) {
        lasting.add(session);
      }
    }
    SessionsXml.write(device, lasting);
  }
}
