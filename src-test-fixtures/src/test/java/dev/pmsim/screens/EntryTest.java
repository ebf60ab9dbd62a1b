package dev.pmsim.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.screens.Screens.FILES;
import static dev.pmsim.screens.Screens.NOTES;
import static dev.pmsim.screens.Screens.VIEW;
import static dev.pmsim.screens.Screens.allow;
import static dev.pmsim.screens.Screens.fileOf;
import static dev.pmsim.screens.Screens.given;
import static dev.pmsim.screens.Screens.holds;
import static dev.pmsim.screens.Screens.install;
import static dev.pmsim.screens.Screens.installed;
import static dev.pmsim.screens.Screens.notes;
import static dev.pmsim.screens.Screens.tap;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.Device;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.screens.ActivityResult;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** The ways into the installer. */
class EntryTest {
  @DeviceTest(minApi = 10)
  void aTappedFileIsInstalledOnEveryLevel(Device device) {
    InstallerFlow flow = tap(device, notes());

    assertThat(flow.screen().kind()).isEqualTo(Kind.CONFIRM_INSTALL);
    assertThat(installed(device, NOTES)).isEmpty();
    assertThat(flow.press(Button.INSTALL).kind()).isEqualTo(Kind.INSTALLING);
    assertThat(flow.await().kind()).isEqualTo(Kind.INSTALLED);
    assertThat(installed(device, NOTES)).isPresent();
  }

  @DeviceTest(api = {10, 28, 29})
  void fileUri(Device device) throws IOException {
    device.files().write("/sdcard/my notes.apk", notes().toBytes());

    InstallerFlow flow =
        allow(InstallerApp.on(device).start(VIEW.withData(Uri.fromFile("/sdcard/my notes.apk"))));

    if (holds(Rule.INSTALLER_REFUSES_FILE_URI, device)) {
      assertInvalidUri(flow);
    } else {
      assertThat(install(flow).kind()).isEqualTo(Kind.INSTALLED);
      assertThat(device.files().exists("/sdcard/my notes.apk")).isTrue();
    }
  }

  @DeviceTest(api = {23, 24, 34})
  void contentUri(Device device) {
    InstallerFlow flow =
        allow(InstallerApp.on(device).start(VIEW.withData("content://a/1"), fileOf(notes())));

    if (holds(Rule.INSTALLER_USES_SESSION, device)) {
      assertThat(install(flow).kind()).isEqualTo(Kind.INSTALLED);
    } else {
      assertInvalidUri(flow);
    }
  }

  @DeviceTest(api = {16, 17, 24, 34})
  void otherSchemes(Device device) {
    InstallerFlow flow =
        allow(InstallerApp.on(device).start(VIEW.withData("https://example.com/a.apk")));

    if (holds(Rule.INSTALLER_PACKAGE_URI, device)) {
      assertInvalidUri(flow);
    } else {
      assertThat(flow.screen().kind()).isEqualTo(Kind.PARSE_ERROR);
    }
  }

  @DeviceTest(api = {17, 28, 34})
  void packageUriInstallsWhatAnotherUserHas(Device device) {
    PackageManager pm = device.packageManager().asUid(Uids.SYSTEM);
    given(device, notes());
    int guest = pm.getUserManager().createUser("Guest").orElseThrow().id();
    Intent intent = Intent.of(Intent.ACTION_INSTALL_PACKAGE).withData("package:" + NOTES);

    InstallerFlow flow = allow(InstallerApp.on(device).forUser(guest).start(intent));

    assertThat(flow.screen().kind()).isEqualTo(Kind.CONFIRM_INSTALL);
    assertThat(flow.screen().title()).isEqualTo("Notes");
    assertThat(pm.forUser(guest).getPackageInfo(NOTES)).isEmpty();
    assertThat(install(flow).kind()).isEqualTo(Kind.INSTALLED);
    assertThat(pm.forUser(guest).getPackageInfo(NOTES)).isPresent();
  }

  @DeviceTest
  void aFileIsInstalledOnlyForTheUserWhoTappedIt(Device device) {
    PackageManager pm = device.packageManager().asUid(Uids.SYSTEM);
    int guest = pm.getUserManager().createUser("Guest").orElseThrow().id();

    install(allow(InstallerApp.on(device).forUser(guest).open(fileOf(notes()))));

    assertThat(pm.forUser(guest).getPackageInfo(NOTES)).isPresent();
    assertThat(pm.getPackageInfo(NOTES)).isEmpty();
  }

  @DeviceTest
  void whatCannotBeReadIsAParseError(Device device) {
    InstallerApp installer = InstallerApp.on(device);
    for (InstallerFlow flow :
        List.of(
            installer.open(fileOf(notes().truncated())),
            installer.start(VIEW.withData("file:///sdcard/missing.apk")),
            installer.start(VIEW.withData("file:///sdcard")),
            installer.start(VIEW.withData("content://nobody/1")),
            installer.start(VIEW.withData("package:com.example.missing")))) {
      assertThat(flow.screen().kind()).isEqualTo(Kind.PARSE_ERROR);
      assertThat(flow.screen().reason()).isPresent();
      assertThat(flow.result()).isEmpty();

      flow.press(Button.OK);

      assertThat(flow.result().orElseThrow().installResult())
          .hasValue(INSTALL_FAILED_INVALID_APK.number());
    }
  }

  @DeviceTest
  void aBareManifestIsNoApk(Device device, @TempDir Path directory) throws IOException {
    Path text = Files.writeString(directory.resolve("AndroidManifest.xml"), apk(NOTES).manifest());

    Screen screen = InstallerApp.on(device).open(text).screen();

    assertThat(screen.reason().orElseThrow().summary()).endsWith("a bare manifest, not an APK");
  }

  @DeviceTest(api = {15, 16})
  void anAppForANewerAndroidIsAParseErrorThatSaysWhy(Device device) {
    Screen screen = InstallerApp.on(device).open(fileOf(notes().minSdk(21))).screen();

    assertThat(screen.message())
        .isEqualTo(
            holds(Rule.INSTALLER_SAYS_APP, device)
                ? "There was a problem parsing the package."
                : "There is a problem parsing the package.");
    assertThat(screen.failure()).contains(INSTALL_FAILED_OLDER_SDK);
  }

  @DeviceTest
  void misuseIsRefused(Device device) {
    InstallerApp installer = InstallerApp.on(device);

    assertThatThrownBy(() -> installer.start(Intent.of(Intent.ACTION_VIEW).withData("file:///a")))
        .hasMessageStartingWith("No Activity found");
    assertThatThrownBy(() -> installer.forUser(12)).hasMessageContaining("no user 12");
    assertThatThrownBy(() -> installer.calledBy(FILES)).hasMessageContaining(FILES);
    assertThatThrownBy(() -> installer.allowUnknownSource(true)).hasMessageContaining("calledBy");
    assertThatThrownBy(() -> installer.open(fileOf(notes())).press(Button.INSTALL))
        .hasMessage("ANONYMOUS_SOURCE has no INSTALL button, only [CANCEL, CONTINUE]");
  }

  private static void assertInvalidUri(InstallerFlow flow) {
    ActivityResult result = flow.result().orElseThrow();
    assertThat(result.resultCode()).isEqualTo(ActivityResult.RESULT_FIRST_USER);
    assertThat(result.installResult()).hasValue(INSTALL_FAILED_INVALID_URI.number());
  }
}
