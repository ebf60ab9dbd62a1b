package dev.pmsim.screens;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Filter.launcher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** What the tests of the installer's screens share. */
final class Screens {
  static final String NOTES = "com.example.notes";
  static final String FILES = "com.example.files";
  static final String CAMERA = "android.permission.CAMERA";
  static final String VIBRATE = "android.permission.VIBRATE";
  static final String READ_CONTACTS = "android.permission.READ_CONTACTS";
  static final String INSTALL_PACKAGES = "android.permission.INSTALL_PACKAGES";
  static final String REQUEST_INSTALL_PACKAGES = "android.permission.REQUEST_INSTALL_PACKAGES";
  static final Intent VIEW = Intent.of(Intent.ACTION_VIEW).withType(InstallerApp.APK_TYPE);

  private Screens() {}

  static Apk notes() {
    return apk(NOTES).label("Notes").activity(".Main", launcher());
  }

  /** A file manager, which starts the installer. */
  static Apk fileManager() {
    return apk(FILES).label("Files").usesPermission(REQUEST_INSTALL_PACKAGES);
  }

  static Path fileOf(Apk apk) {
    return apk.files().get(0);
  }

  static void given(Device device, Apk apk) {
    assertThat(device.install(apk).code()).isEqualTo(InstallCode.INSTALL_SUCCEEDED);
  }

  static void preinstall(Device device, String directory, Apk apk) {
    device.systemImage().putApp(directory, apk.packageName(), apk);
    device.reboot();
  }

  /** The directory whose apps get privileged permissions. */
  static String privileged(Device device) {
    return device.files().exists("/system/priv-app") ? "/system/priv-app" : "/system/app";
  }

  static Optional<PackageInfo> installed(Device device, String name) {
    return device.packageManager().getPackageInfo(name);
  }

  /** Taps the APK, and gets past the level's screens about unknown sources. */
  static InstallerFlow tap(Device device, Apk apk) {
    return allow(InstallerApp.on(device).open(fileOf(apk)));
  }

  /** Starts the installer with the APK behind whichever URI the level takes. */
  static InstallerFlow start(Device device, InstallerApp installer, Intent intent, Apk apk)
      throws IOException {
    if (Rule.INSTALLER_USES_SESSION.levels().first() <= device.apiLevel()) {
      return installer.start(intent.withData("content://downloads/1"), fileOf(apk));
    }
    device.files().write("/sdcard/app.apk", apk.toBytes());
    return installer.start(intent.withData("file:///sdcard/app.apk"));
  }

  static InstallerFlow allow(InstallerFlow flow) {
    if (flow.screen().kind() == Screen.Kind.ANONYMOUS_SOURCE) {
      flow.press(Button.CONTINUE);
    } else if (flow.screen().kind() == Screen.Kind.SOURCE_BLOCKED) {
      flow.press(Button.SETTINGS);
      flow.press(Button.ALLOW);
    }
    return flow;
  }

  /** Says yes to replacing and to installing, and returns the screen after the progress. */
  static Screen install(InstallerFlow flow) {
    if (flow.screen().kind() == Screen.Kind.REPLACE) {
      flow.press(Button.OK);
    }
    flow.press(Button.INSTALL);
    return flow.await();
  }

  static boolean holds(Rule rule, Device device) {
    return ((SimulatedDevice) device).platform().has(rule);
  }
}
