package dev.pmsim.core;

/** Told how an install ended, on the package manager's thread, after its broadcasts. */
@FunctionalInterface
public interface InstallObserver {
  void packageInstalled(InstallResult result);

  /** A session's installer may not install silently, so the session waits to be confirmed. */
  default void userActionRequired(int sessionId) {}
}
