package dev.pmsim.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PACKAGE_CHANGED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_TEST_ONLY;
import static dev.pmsim.screens.Screens.CAMERA;
import static dev.pmsim.screens.Screens.FILES;
import static dev.pmsim.screens.Screens.NOTES;
import static dev.pmsim.screens.Screens.VIEW;
import static dev.pmsim.screens.Screens.allow;
import static dev.pmsim.screens.Screens.fileManager;
import static dev.pmsim.screens.Screens.given;
import static dev.pmsim.screens.Screens.holds;
import static dev.pmsim.screens.Screens.install;
import static dev.pmsim.screens.Screens.installed;
import static dev.pmsim.screens.Screens.notes;
import static dev.pmsim.screens.Screens.start;
import static dev.pmsim.screens.Screens.tap;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.Storage;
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
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the Install button on. */
class ProgressTest {
  private static final Intent FOR_RESULT = VIEW.withExtra(Intent.EXTRA_RETURN_RESULT, true);

  @DeviceTest(api = {10, 28})
  void openStartsTheApp(Device device) {
    InstallerFlow flow = tap(device, notes());
    install(flow);

    flow.press(Button.OPEN);

    assertThat(flow.startedActivity())
        .isEqualTo(device.packageManager().getLaunchIntentForPackage(NOTES))
        .isPresent();
    assertThat(installed(device, NOTES).orElseThrow().applicationInfo().isStopped()).isFalse();
    assertThat(flow.result().orElseThrow().resultCode()).isEqualTo(ActivityResult.RESULT_CANCELED);
  }

  @DeviceTest
  void openIsDisabledWithoutALaunchIntent(Device device) {
    Screen done = install(tap(device, apk(NOTES)));

    assertThat(done.buttons()).containsExactly(Button.DONE, Button.OPEN);
    assertThat(done.isEnabled(Button.OPEN)).isFalse();
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void aFileThatIsSwappedAfterTheQuestionIsNotInstalled(Device device, @TempDir Path directory)
      throws IOException {
    Path file = notes().writeTo(directory.resolve("notes.apk"));
    InstallerFlow flow = allow(InstallerApp.on(device).open(file));

    notes().usesPermission(CAMERA).writeTo(file);

    assertThat(install(flow).failure()).contains(INSTALL_FAILED_PACKAGE_CHANGED);
    assertThat(installed(device, NOTES)).isEmpty();
  }

  @DeviceTest(api = {10, 23, 28})
  void soIsOneOnTheDevice(Device device) throws IOException {
    device.files().write("/sdcard/a.apk", notes().toBytes());
    InstallerFlow flow =
        allow(InstallerApp.on(device).start(VIEW.withData("file:///sdcard/a.apk")));

    device.files().write("/sdcard/a.apk", apk(FILES).toBytes());

    assertThat(install(flow).failure()).contains(INSTALL_FAILED_PACKAGE_CHANGED);
    assertThat(installed(device, FILES)).isEmpty();
  }

  @DeviceTest(api = {10, 28})
  void aFileThatIsDeletedAfterTheQuestionFails(Device device, @TempDir Path directory)
      throws IOException {
    Path file = notes().writeTo(directory.resolve("notes.apk"));
    InstallerFlow flow = allow(InstallerApp.on(device).open(file));

    Files.delete(file);

    assertThat(install(flow).kind()).isEqualTo(Kind.INSTALL_FAILED);
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void outOfSpace(Device device) {
    InstallerFlow flow = tap(device, notes().entry("assets/big", new byte[1 << 20]));
    Storage storage = device.storage();
    long used =
        storage.capacity(Storage.Volume.INTERNAL) - storage.freeBytes(Storage.Volume.INTERNAL);
    storage.setCapacity(Storage.Volume.INTERNAL, used + 100_000);

    Screen screen = install(flow);

    assertThat(screen.kind()).isEqualTo(Kind.OUT_OF_SPACE);
    assertThat(screen.message())
        .startsWith("Notes could")
        .endsWith("Free up some space and try again.");
    flow.press(Button.MANAGE_APPS);
    assertThat(flow.startedActivity().orElseThrow().action()).endsWith("MANAGE_PACKAGE_STORAGE");
  }

  /**
   * The boundaries are those of Rule.INSTALLER_EXPLAINS_FAILURE and Rule.INSTALLER_USES_SESSION.
   */
  @ParameterizedTest
  @CsvSource({
    "13, Application not installed",
    "14, Application not installed|An existing package by the same name with a conflicting signature is already installed.",
    "23, App not installed.",
    "24, App not installed.|The package conflicts with an existing package by the same name.",
    "26, App not installed as package conflicts with an existing package."
  })
  void anotherSignersUpdateIsExplainedInTheLevelsWords(int api, String message) {
    try (Device device = Device.inMemory(DeviceConfig.api(api))) {
      given(device, notes());

      Screen screen = install(tap(device, notes().version(2).signedBy("other")));

      assertThat(screen.kind()).isEqualTo(Kind.INSTALL_FAILED);
      assertThat(screen.message()).isEqualTo(message.replace("|", "\n\n"));
      assertThat(screen.reason()).isPresent();
    }
  }

  @DeviceTest
  void otherFailuresAreExplainedByTheirKind(Device device) {
    assertThat(install(tap(device, notes().unsigned())).message())
        .endsWith("appears to be invalid.");
    assertThat(install(tap(device, notes().nativeLibrary("mips", "liba.so"))).message())
        .endsWith("isn't compatible with your phone.");
  }

  @DeviceTest
  void progressShowsUntilTheVerifierHasHadItsTime(Device device) {
    device.setVerifier(request -> PackageVerifier.Verdict.NO_ANSWER);
    InstallerFlow flow = tap(device, notes());

    flow.press(Button.INSTALL);
    device.awaitIdle();
    assertThat(flow.screen().kind()).isEqualTo(Kind.INSTALLING);
    assertThat(flow.screen().buttons()).isEmpty();

    device.advanceClock(Duration.ofMinutes(1));
    assertThat(flow.await().kind()).isEqualTo(Kind.INSTALLED);
  }

  @DeviceTest
  void aRebootOrAPowerCutEndsTheProgress(Device device) {
    device.setVerifier(request -> PackageVerifier.Verdict.NO_ANSWER);
    InstallerFlow rebooted = tap(device, notes());
    rebooted.press(Button.INSTALL);
    device.awaitIdle();
    device.reboot();
    assertThat(rebooted.screen().kind()).isEqualTo(Kind.INSTALL_FAILED);

    device.setVerifier(null);
    InstallerFlow cut = tap(device, notes());
    device.faults().cutPowerAtWrite(2);
    assertThat(install(cut).kind()).isEqualTo(Kind.INSTALL_FAILED);
  }

  @DeviceTest(api = {13, 14, 23, 24, 25, 26, 34})
  void aCallerThatAsksGetsTheResultInPlaceOfTheLastScreen(Device device) throws IOException {
    InstallerFlow flow = allow(start(device, InstallerApp.on(device), FOR_RESULT, notes()));

    Screen last = install(flow);

    if (!holds(Rule.INSTALLER_TAKES_REQUESTS, device)) {
      assertThat(last.kind()).isEqualTo(Kind.INSTALLED);
      return;
    }
    ActivityResult result = flow.result().orElseThrow();
    assertThat(result.resultCode()).isEqualTo(ActivityResult.RESULT_OK);
    assertThat(result.installResult())
        .hasValue(holds(Rule.INSTALLER_RETURNS_STATUS, device) ? 0 : 1);
  }

  @DeviceTest
  void aCallerGetsTheCodeOfAFailure(Device device) throws IOException {
    InstallerFlow flow =
        allow(start(device, InstallerApp.on(device), FOR_RESULT, notes().testOnly()));

    install(flow);

    ActivityResult result = flow.result().orElseThrow();
    assertThat(result.resultCode()).isEqualTo(ActivityResult.RESULT_FIRST_USER);
    assertThat(result.installResult()).hasValue(INSTALL_FAILED_TEST_ONLY.number());
  }

  @DeviceTest(api = {23, 24, 27, 28, 33, 34})
  void whoIsRecordedWhenAnotherAppIsNamedAsInstaller(Device device) throws IOException {
    given(device, fileManager());
    // From API 30 an installer is reported only if it is on the device.
    given(device, apk("com.android.packageinstaller"));
    Intent intent = VIEW.withExtra(Intent.EXTRA_INSTALLER_PACKAGE_NAME, FILES);

    install(allow(start(device, InstallerApp.on(device), intent, notes())));

    boolean ignored =
        holds(Rule.INSTALLER_IGNORES_INSTALLER_NAME, device)
            || holds(Rule.INSTALLER_VETS_CALLER_FIRST, device);
    assertThat(installed(device, NOTES).orElseThrow().installerPackageName())
        .contains(ignored ? "com.android.packageinstaller" : FILES);
  }
}
