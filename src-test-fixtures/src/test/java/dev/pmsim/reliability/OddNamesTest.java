package dev.pmsim.reliability;

import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.reliability.Apps.APP;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.ApkSource;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.PackageManager;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Filter;
import dev.pmsim.testing.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names that try to leave their directory, and text that tries to be more than text. */
class OddNamesTest {
  private static final String CONTROLS = "a\u001b[2J\u0007\r\n\t\u0001\u009b<&\"'>\u202e\ufffe z";

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 34})
  void noNameInAnApkReachesBeyondItsOwnDirectory(int api) throws IOException {
    try (Device device = Device.create(temp.resolve("deep/root"), Apps.config(api))) {
      for (String up : List.of("../", "../../../", "../../../../../", "/", temp + "/")) {
        String name = up + "escaped";
        byte[] content = {1};
        List<ApkSource> apks = new ArrayList<>();
        apks.add(apk("a." + name));
        apks.add(apk(name + ".b"));
        apks.add(apk(APP).sharedUser("a." + name));
        apks.add(apk(APP).entry(name, content));
        apks.add(apk(APP).entry("lib/armeabi/" + name + ".so", content));
        apks.add(apk(APP).debuggable().entry("lib/armeabi/lib/" + name + ".so", content));
        apks.add(apk(APP).entry("lib/" + name + "/libx.so", content));
        if (api > 10) {
          apks.add(apk(APP).withSplits(name));
          apks.add(apk(APP).withSplits("config/" + name));
        }
        for (ApkSource apk : apks) {
          Snapshot before = device.files().snapshot();
          if (device.install(apk).succeeded()) {
            assertThat(device.files().snapshot().entries())
                .noneMatch(file -> file.name().contains("escaped") && !file.path().contains(APP));
            assertThat(device.uninstall(APP).succeeded()).isTrue();
          }
          assertThat(before.changesTo(device.files().snapshot())).isEmpty();
        }
      }
    }

    assertThat(temp.toFile().list()).containsExactly("deep");
    assertThat(temp.resolve("deep").toFile().list()).containsExactly("root");
  }

  @DeviceTest(api = {23, 34})
  void noNameGivenToASessionReachesBeyondItsStage(Device device) throws IOException {
    PackageInstaller installer = device.packageManager().getPackageInstaller();
    int session = installer.createSession(InstallOptions.of().inheriting(APP));
    Snapshot before = device.files().snapshot();

    for (String name : List.of("../x.apk", "/data/x.apk", "a/b", "a\0b")) {
      assertThatThrownBy(() -> installer.write(session, name, InputStream.nullInputStream(), 0))
          .isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> installer.removeSplit(session, name))
          .isInstanceOf(IllegalArgumentException.class);
    }

    assertThat(before.changesTo(device.files().snapshot())).isEmpty();
  }

  @DeviceTest(api = {10, 23, 34})
  void noNameGivenToThePackageManagerReachesAnotherAppsFiles(Device device) throws IOException {
    Apps.installAndUse(device, Apps.APP_1);
    PackageManager pm = device.packageManager().asUid(0);
    Snapshot before = device.files().snapshot();

    for (String name : List.of("", ".", "..", "../data/" + APP, APP + "/", APP + " 0")) {
      assertThat(pm.deletePackage(name).succeeded()).isFalse();
      assertThat(pm.clearApplicationUserData(name)).isFalse();
      assertThat(pm.deleteApplicationCacheFiles(name)).isFalse();
    }

    assertThat(before.changesTo(device.files().snapshot())).isEmpty();
  }

  @DeviceTest(api = {10, 23, 34})
  void controlCharactersSurviveTheSettingsAndNeverReachAnOutput(Device device) throws IOException {
    String permission = APP + ".P" + CONTROLS;
    Apk apk =
        apk(APP)
            .label(CONTROLS)
            .versionName(CONTROLS)
            .permission(permission, "normal")
            .usesPermission(permission)
            .activity(".Main", Filter.filter(CONTROLS).scheme(CONTROLS))
            .provider(".Store", CONTROLS);
    PackageManager pm = device.packageManager().asUid(0);
    String installer = CONTROLS + "\0\ud800";
    assertThat(pm.install(apk, InstallOptions.of().withInstaller(installer)).code())
        .isEqualTo(INSTALL_SUCCEEDED);
    if (device.apiLevel() > 10) {
      assertThat(pm.getUserManager().createUser(CONTROLS)).isPresent();
    }
    Portrait before = Portrait.of(device);

    assertThat(device.reboot().notices()).isEmpty();

    assertThat(Portrait.of(device).differenceFrom(before)).isEmpty();
    assertThat(pm.checkPermission(permission, APP)).isTrue();
    assertThat(device.files().readText("/data/system/packages.list").lines())
        .allMatch(line -> line.matches("[a-z.]+ \\d+ [01] /data/\\P{Cc}+"));
    for (String command :
        List.of("dumpsys package", "pm list permissions -f", "pm list packages -i", "logcat -d")) {
      assertThat(Shell.of(device).run(command).stdout().chars().distinct())
          .as(command)
          .noneMatch(c -> c != '\n' && c != '\t' && (Character.isISOControl(c) || c == 0x202e));
    }
  }

  @DeviceTest(api = 28)
  void aNameTooLongToReadBackIsNeverWritten(Device device) throws IOException {
    Apps.installAndUse(device, Apps.BYSTANDER_1);
    Portrait before = Portrait.of(device);

    InstallOptions options = InstallOptions.of().withInstaller("é".repeat(600_000));
    InstallResult result = device.packageManager().install(Apps.APP_1, options);

    assertThat(result.succeeded()).isFalse();
    assertThat(device.reboot().notices()).isEmpty();
    assertThat(Portrait.of(device).differenceFrom(before)).isEmpty();
  }
}
