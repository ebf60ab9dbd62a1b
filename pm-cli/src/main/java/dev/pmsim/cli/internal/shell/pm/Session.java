package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.PARCELABLE_EXCEPTION;
import static dev.pmsim.platform.internal.Rule.PM_IS_CMD;
import static dev.pmsim.platform.internal.Rule.PM_SAYS_AN_APK;
import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.SESSION_INSTALLS;

import dev.pmsim.cli.internal.shell.process.Login;
import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.fs.DeviceFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An install session as pm drives it. Closing it abandons it, unless its commit has ended. */
final class Session implements AutoCloseable {
  static final String STDIN = "-";

  private static final int PENDING_USER_ACTION = 255;

  private final Pm pm;
  private final PackageInstaller installer;
  private final int id;
  private boolean finished;

  Session(Pm pm, int id) {
    this.pm = pm;
    this.installer = pm.packages().getPackageInstaller();
    this.id = id;
  }

  /** A session for {@code install-create}, which later commands go on with. */
  static Session create(Pm pm, InstallOptions options) {
    try {
      return new Session(pm, pm.packages().getPackageInstaller().createSession(options));
    } catch (IOException e) {
      throw overBinder(pm, e);
    }
  }

  /** A session that one command opens and ends. If that is killed, the next boot clears it away. */
  static Session createForOneCommand(Pm pm, InstallOptions options) {
    Login login = pm.call().login();
    try {
      return new Session(
          pm, login.device().createSessionForThisBoot(Caller.of(login.uid()), options));
    } catch (IOException e) {
      throw overBinder(pm, e);
    }
  }

  /** Binder cannot carry an IOException; these are Android's two disguises for one. */
  private static RuntimeException overBinder(Pm pm, IOException e) {
    return pm.has(PARCELABLE_EXCEPTION)
        ? new AndroidException(
            "android.os.ParcelableException", "java.io.IOException: " + e.getMessage())
        : new IllegalStateException("\u2603" + e.getMessage(), e);
  }

  int id() {
    return id;
  }

  /**
   * Streams a file, or {@code size} bytes of stdin, into the session. Returns how many bytes that
   * was, or -1 after saying why it failed.
   */
  long write(String name, String path, long size) {
    if (!path.equals(STDIN) && !pm.readsFiles()) {
      return fail("Error: APK content must be streamed");
    }
    try {
      if (path.equals(STDIN)) {
        return write(name, pm.call().in(), size);
      }
      ShellFiles files = pm.call().files();
      InputStream file;
      try {
        file = files.read(path);
      } catch (DeviceFileException e) {
        return cannotOpen(path, e);
      }
      try (file) {
        return write(name, file, files.stat(path).size());
      }
    } catch (InterruptedIOException e) {
      throw Signal.brokenStream(e);
    } catch (IOException e) {
      return failedToWrite(e.getMessage());
    }
  }

  private long write(String name, InputStream content, long size) throws IOException {
    if (size <= 0 && pm.inService()) {
      return fail("Error: must specify " + (pm.has(PM_SAYS_AN_APK) ? "an" : "a") + " APK size");
    }
    return installer.write(id, name, content, Math.max(0, size));
  }

  private long cannotOpen(String path, DeviceFileException e) {
    if (pm.has(PM_IS_CMD)) {
      ApkSizes.adviseOnOpening(pm, path);
      return -1;
    } else if (pm.has(SESSION_INSTALLS)) {
      return failedToWrite(path + " (" + e.errno().text() + ")");
    }
    String why = path + ": open failed: " + e.errno() + " (" + e.errno().text() + ")";
    throw new AndroidException("java.io.FileNotFoundException", why);
  }

  private long failedToWrite(@Nullable String why) {
    if (!pm.has(SESSION_INSTALLS)) {
      throw new AndroidException("java.io.IOException", String.valueOf(why));
    }
    return fail("Error: failed to write; " + why);
  }

  private long fail(String message) {
    (pm.inService() && !pm.has(PM_IS_CMD) ? pm.call().out() : pm.call().err()).line(message);
    return -1;
  }

  /** Returns false after saying why it failed. */
  boolean removeSplits(List<String> names) {
    try {
      for (String name : pm.has(PM_SEVERAL_PATHS) ? names : names.subList(0, 1)) {
        installer.removeSplit(id, name);
      }
      return true;
    } catch (IOException e) {
      pm.print("Error: failed to remove split; " + e.getMessage());
      return false;
    }
  }

  /** Commits, prints the result, and returns its {@code PackageInstaller.STATUS_} value. */
  int commit() {
    Outcome outcome = new Outcome();
    installer.commit(id, outcome);
    finished = true; // From here the install goes on even if pm is killed.
    InstallResult result = pm.call().await(outcome.result).orElse(null);
    if (result == null) {
      finished = false;
      pm.refuse("Failure [null]", 1);
      return PENDING_USER_ACTION;
    }
    pm.observer().installed(result);
    if (result.succeeded()) {
      return pm.print("Success");
    }
    pm.refuse("Failure [" + InstallText.ofSession(result) + "]", 1);
    return InstallText.publicStatus(result.code());
  }

  void abandon() {
    installer.abandonSession(id);
  }

  @Override
  public void close() {
    if (!finished) {
      abandon();
    }
  }

  /** Empty if the session waits for a user, whom pm cannot ask. */
  private static final class Outcome implements InstallObserver {
    final CompletableFuture<Optional<InstallResult>> result = new CompletableFuture<>();

    @Override
    public void packageInstalled(InstallResult installed) {
      result.complete(Optional.of(installed));
    }

    @Override
    public void userActionRequired(int sessionId) {
      result.complete(Optional.empty());
    }
  }
}
