package dev.pmsim.rules;

import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.ApkSource;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.testing.Apk;
import java.io.IOException;
import java.util.List;

/** A device, with the steps that scenarios share. */
record Phone(Device device) {
  static final String NOTES = "com.example.notes";
  static final Apk APP = Apk.apk(NOTES);
  static final Apk OTHER = Apk.apk("com.example.other");
  static final String DATA_DIR = "/data/data/" + NOTES;
  static final String PACKAGES_XML = "/data/system/packages.xml";

  /** What {@link #failureOf} returns for a call that throws nothing. */
  static final String ACCEPTED = "accepted";

  PackageManager shell() {
    return device.packageManager();
  }

  PackageManager root() {
    return shell().asUid(Uids.ROOT);
  }

  FileStore files() {
    return ((SimulatedDevice) device).context().files();
  }

  /** Installs or updates apps that a scenario starts from. */
  Phone having(Apk... apps) {
    for (Apk app : apps) {
      InstallResult result = device.install(app, InstallFlag.REPLACE, InstallFlag.ALLOW_TEST);
      assertThat(result.succeeded()).as("%s: %s", app, result.explanation()).isTrue();
    }
    return this;
  }

  Phone havingFrom(Apk installer, Apk app) {
    InstallResult result =
        shell().install(app, InstallOptions.of().withInstaller(installer.packageName()));
    assertThat(result.code()).isEqualTo(INSTALL_SUCCEEDED);
    return this;
  }

  /** Puts an app into /system/app, and reboots. */
  Phone preinstalled(Apk app) {
    return preinstalled("/system/app", app);
  }

  Phone preinstalled(String directory, Apk app) {
    device.systemImage().putApp(directory, imageName(app), app);
    return rebooted();
  }

  /** Takes an app out of /system/app, and reboots. */
  Phone withoutPreinstalled(Apk app) {
    device.systemImage().removeApp("/system/app", imageName(app));
    return rebooted();
  }

  /** Writes a file of the system image, and reboots. */
  Phone withImageFile(String path, String text) {
    device.systemImage().putFile(path, text.getBytes(UTF_8));
    return rebooted();
  }

  Phone rebooted() {
    device.reboot();
    return this;
  }

  /** Installs with exactly these flags, as the shell user. */
  InstallResult install(ApkSource app, InstallFlag... flags) {
    return shell().install(app, InstallOptions.of(flags));
  }

  InstallResult update(ApkSource app, InstallFlag... flags) {
    return shell().install(app, InstallOptions.of(flags).with(InstallFlag.REPLACE));
  }

  boolean has(Apk app) {
    return shell().getPackageInfo(app.packageName()).isPresent();
  }

  PackageInfo info(Apk app) {
    return shell().getPackageInfo(app.packageName()).orElseThrow();
  }

  ApplicationInfo application(Apk app) {
    return info(app).applicationInfo();
  }

  boolean holds(Apk app, String permission) {
    return shell().checkPermission(permission, app.packageName());
  }

  int newUser() {
    return root().getUserManager().createUser("Guest").orElseThrow().id();
  }

  /** The files that dexopt made for {@link #APP}, wherever the level keeps them. */
  List<String> compiledFiles() throws IOException {
    return files().walk("/data").stream()
        .map(FileStat::path)
        .filter(path -> path.contains(NOTES) && path.endsWith("dex"))
        .toList();
  }

  List<Broadcast> broadcastsOf(Runnable action) {
    return device.sideEffectsOf(action).broadcasts();
  }

  /** Returns the exception's class and message, or {@link #ACCEPTED}. */
  static String failureOf(Runnable call) {
    try {
      call.run();
      return ACCEPTED;
    } catch (SecurityException | IllegalArgumentException | UnsupportedOperationException e) {
      return e.getClass().getSimpleName() + ": " + e.getMessage();
    }
  }

  /** Whether the level has what the call asks for. */
  static boolean supports(Runnable call) {
    return !failureOf(call).startsWith(UnsupportedOperationException.class.getSimpleName());
  }

  static String imageName(Apk app) {
    return app.packageName().replace('.', '_');
  }
}
