package dev.pmsim.core.screens;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.internal.screens.InstallStart;
import java.nio.file.Path;

/**
 * The app that asks a person before installing or uninstalling. Immutable.
 *
 * <pre>{@code
 * InstallerFlow flow = InstallerApp.on(device).open(apk);
 * flow.press(Button.CONTINUE);
 * flow.press(Button.INSTALL);
 * Screen done = flow.await();
 * }</pre>
 */
public interface InstallerApp {
  /** The MIME type of an APK. */
  String APK_TYPE = "application/vnd.android.package-archive";

  /** True from a privileged caller means that it is no unknown source. */
  String EXTRA_NOT_UNKNOWN_SOURCE = "android.intent.extra.NOT_UNKNOWN_SOURCE";

  /** True skips {@link Screen.Kind#REPLACE}. */
  String EXTRA_ALLOW_REPLACE = "android.intent.extra.ALLOW_REPLACE";

  /** True uninstalls for every user. */
  String EXTRA_UNINSTALL_ALL_USERS = "android.intent.extra.UNINSTALL_ALL_USERS";

  /** The device's installer as user 0 sees it, started by no app in particular. */
  static InstallerApp on(Device device) {
    return new InstallStart(device);
  }

  /**
   * The installer as another user sees it.
   *
   * @throws IllegalArgumentException if there is no such user
   */
  InstallerApp forUser(int userId);

  /**
   * The installer as this app starts it, which makes the app the source of what is installed.
   *
   * @throws IllegalArgumentException if the user does not have the app
   */
  InstallerApp calledBy(String packageName);

  /** Taps an APK file of the host. It works on every level, whichever URIs the level takes. */
  InstallerFlow open(Path apk);

  /**
   * Starts the installer with ACTION_VIEW and {@link #APK_TYPE} or with ACTION_INSTALL_PACKAGE, or
   * the uninstaller with ACTION_DELETE or ACTION_UNINSTALL_PACKAGE. A {@code file:} URI names a
   * path on the device.
   *
   * @throws IllegalArgumentException for any other intent, where Android finds no activity
   */
  InstallerFlow start(Intent intent);

  /**
   * As {@link #start(Intent)}, for a {@code content:} URI. No provider's code runs, so a file of
   * the host stands in for what it would serve.
   */
  InstallerFlow start(Intent intent, Path content);

  /**
   * Asks about a session whose observer was told {@link InstallObserver#userActionRequired}. The
   * flow closes with the answer, and that observer gets the result.
   */
  InstallerFlow confirmSession(int sessionId);

  /**
   * Sets the switch in Settings: from API 26 the one for the {@linkplain #calledBy calling app},
   * and before that the device's.
   *
   * @throws IllegalStateException from API 26 if there is no calling app
   */
  void allowUnknownSource(boolean allowed);
}
