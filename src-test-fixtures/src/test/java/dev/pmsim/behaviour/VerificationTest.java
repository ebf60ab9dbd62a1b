package dev.pmsim.behaviour;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INTERNAL_ERROR;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PACKAGE_CHANGED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERIFICATION_FAILURE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Filter.filter;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.SideEffects;
import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;

class VerificationTest {
  private static final String NAME = "com.example.notes";
  private static final Apk NOTES = apk(NAME);

  @DeviceTest(api = {16, 23, 28, 34})
  void aRejectedInstallLeavesNoFile(Device device) {
    device.setVerifier(
        request ->
            request.versionCode() == 1
                ? PackageVerifier.Verdict.REJECT
                : PackageVerifier.Verdict.ALLOW);

    SideEffects effects =
        device.sideEffectsOf(
            () ->
                assertThat(device.install(NOTES)).failedWith(INSTALL_FAILED_VERIFICATION_FAILURE));

    assertThat(effects.files()).isEmpty();
    assertThat(effects).broadcast(Intent.ACTION_PACKAGE_NEEDS_VERIFICATION);
    assertThat(device.install(NOTES.version(2))).succeeded();
  }

  @DeviceTest(api = {23, 34})
  void aSilentVerifierHoldsOneInstallUntilTheClockSaysSo(Device device) {
    device.settings().put(DeviceSettings.VERIFIER_DEFAULT_RESPONSE, "-1");
    device.setVerifier(
        request ->
            request.packageName().equals(NAME)
                ? PackageVerifier.Verdict.NO_ANSWER
                : PackageVerifier.Verdict.ALLOW);
    CompletableFuture<InstallResult> held = new CompletableFuture<>();
    device.packageManager().installPackage(NOTES, InstallOptions.of(), held::complete);

    device.advanceClock(Duration.ofMillis(9_999));
    assertThat(device.install(apk("com.example.other"))).succeeded();
    assertThat(held).isNotDone();

    device.advanceClock(Duration.ofMillis(1));
    assertThat(held.getNow(null)).failedWith(INSTALL_FAILED_VERIFICATION_FAILURE);
  }

  @DeviceTest(api = 28)
  void waitingOnAStoppedClockLetsTheTimePass(Device device) {
    device.setVerifier(request -> PackageVerifier.Verdict.NO_ANSWER);
    Instant before = device.now();

    assertThat(device.install(NOTES)).succeeded();

    assertThat(device.now()).isEqualTo(before.plusSeconds(10));
  }

  @DeviceTest(api = {23, 28})
  void aSystemAppWithTheAgentsPermissionIsTheVerifier(Device device) {
    device
        .systemImage()
        .putApp(
            "/system/priv-app",
            "Guard",
            apk("com.example.guard")
                .usesPermission("android.permission.PACKAGE_VERIFICATION_AGENT")
                .receiver(
                    ".Check",
                    filter(Intent.ACTION_PACKAGE_NEEDS_VERIFICATION)
                        .mimeType("application/vnd.android.package-archive")));
    device.reboot();
    PackageManager guard = device.packageManager().asPackage("com.example.guard");
    device.onBroadcast(
        broadcast -> {
          if (broadcast
              .receivers()
              .contains(new ComponentName("com.example.guard", "com.example.guard.Check"))) {
            guard.verifyPendingInstall(
                (int) broadcast.intent().extras().get("android.content.pm.extra.VERIFICATION_ID"),
                PackageVerifier.Verdict.REJECT);
          }
        });

    assertThat(device.install(NOTES)).failedWith(INSTALL_FAILED_VERIFICATION_FAILURE);

    device.settings().put(DeviceSettings.VERIFIER_VERIFY_ADB_INSTALLS, "0");
    assertThat(device.install(NOTES)).succeeded();
  }

  @DeviceTest(api = 28)
  void aRebootFailsTheInstallThatWaits(Device device) throws IOException {
    device.setVerifier(request -> PackageVerifier.Verdict.NO_ANSWER);
    CompletableFuture<InstallResult> held = new CompletableFuture<>();
    device.packageManager().installPackage(NOTES, InstallOptions.of(), held::complete);

    device.reboot();

    assertThat(held.getNow(null)).failedWith(INSTALL_FAILED_INTERNAL_ERROR);
    assertThat(device.files().list("/data/app")).isEmpty();
  }

  @DeviceTest(api = {16, 28})
  void aManifestOtherThanTheConfirmedOneIsPackageChanged(Device device) throws IOException {
    InstallOptions confirmed;
    try (ApkFile file = ApkFile.open(NOTES.files().get(0))) {
      confirmed =
          InstallOptions.of().withManifestDigest(HexFormat.of().formatHex(file.manifestDigest()));
    }

    assertThat(
            device
                .packageManager()
                .install(NOTES.usesPermission("android.permission.CAMERA"), confirmed))
        .failedWith(INSTALL_FAILED_PACKAGE_CHANGED);
    assertThat(device.packageManager().install(NOTES, confirmed)).succeeded();
  }
}
