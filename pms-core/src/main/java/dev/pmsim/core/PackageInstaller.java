package dev.pmsim.core;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;

/** Install sessions, from API 21: create, write the APKs, commit. They last across reboots. */
public interface PackageInstaller {
  /**
   * Returns the id of a new session.
   *
   * @throws IOException if the announced size does not fit
   */
  int createSession(InstallOptions options) throws IOException;

  /**
   * Streams an APK into a session, and returns how many bytes it took.
   *
   * @param size how many bytes to take, or -1 for all; the stream is not read beyond them
   */
  long write(int sessionId, String name, InputStream content, long size) throws IOException;

  /** Has a session that inherits from an installed package leave one split out. */
  void removeSplit(int sessionId, String splitName) throws IOException;

  /**
   * Installs what the session holds. Without INSTALL_PACKAGES the observer is first told that the
   * user must confirm.
   */
  void commit(int sessionId, InstallObserver observer);

  /** Gives the user's answer for a session that waits to be confirmed. Needs INSTALL_PACKAGES. */
  void setPermissionsResult(int sessionId, boolean accepted);

  void abandonSession(int sessionId);

  /** The open sessions, in order of id. */
  List<SessionInfo> getAllSessions();

  /** An open session. Immutable. */
  interface SessionInfo {
    int sessionId();

    int installerUid();

    InstallOptions options();

    Instant created();

    /** The directory that holds what was written. */
    String stageDir();

    /** Whether it has been committed, and waits for {@link #setPermissionsResult}. */
    boolean awaitsConfirmation();
  }
}
