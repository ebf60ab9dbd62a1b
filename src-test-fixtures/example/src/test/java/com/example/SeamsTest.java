package com.example;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_NO_MATCHING_ABIS;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dadb.Dadb;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.testing.AdbEndpoint;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Shell;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where your own code, mocks and tools meet a device. */
class SeamsTest {
  private static final Apk NOTES = apk("com.example.notes");

  @DeviceTest
  void aSilentVerifierIsGivenUpOn(Device device) {
    var verifier = mock(PackageVerifier.class);
    var observer = mock(InstallObserver.class);
    when(verifier.verify(any())).thenReturn(PackageVerifier.Verdict.NO_ANSWER);
    device.setVerifier(verifier);

    device.packageManager().installPackage(NOTES, InstallOptions.of(), observer);
    device.awaitIdle();
    verify(verifier).verify(argThat(request -> request.packageName().equals("com.example.notes")));
    assertThat(device).doesNotHavePackage("com.example.notes");

    device.advanceClock(Duration.ofMinutes(1));
    verify(observer).packageInstalled(argThat(InstallResult::succeeded));
  }

  /** Code that is given a PackageManager can be watched while it uses the real one. */
  @DeviceTest
  void thePackageManagerCanBeSpiedOn(Device device) {
    device.install(NOTES);
    var packageManager = mock(PackageManager.class, delegatesTo(device.packageManager()));

    removeIfInstalled(packageManager, "com.example.notes");

    verify(packageManager).deletePackage("com.example.notes");
    assertThat(device).doesNotHavePackage("com.example.notes");
  }

  @DeviceTest(api = 34)
  void theShellAnswersInTheLevelsWords(Device device) {
    device.install(NOTES);
    var result = Shell.of(device).run("pm list packages -3 --show-versioncode");
    assertThat(result.stdout()).isEqualTo("package:com.example.notes versionCode:1\n");
  }

  /** Dadb stands for any tool that speaks to adbd. For adb itself, use {@code adb connect}. */
  @DeviceTest(api = {28, 34})
  void anAdbLibraryInstallsAFile(Device device, AdbEndpoint adb, @TempDir Path directory)
      throws Exception {
    Path file = NOTES.writeTo(directory.resolve("notes.apk"));
    try (Dadb client = Dadb.create("127.0.0.1", adb.port(), null)) {
      client.install(file.toFile());
    }
    assertThat(device).hasPackage("com.example.notes");
  }

  @Test
  void aDeviceNeedsNoExtension() {
    try (Device device = Device.inMemory(DeviceConfig.api(34).withAbis(List.of("x86_64")))) {
      var armOnly = NOTES.nativeLibrary("arm64-v8a", "libnotes.so");
      assertThat(device.install(armOnly)).failedWith(INSTALL_FAILED_NO_MATCHING_ABIS);
    }
  }

  private static void removeIfInstalled(PackageManager packageManager, String packageName) {
    if (packageManager.getPackageInfo(packageName).isPresent()) {
      packageManager.deletePackage(packageName);
    }
  }
}
