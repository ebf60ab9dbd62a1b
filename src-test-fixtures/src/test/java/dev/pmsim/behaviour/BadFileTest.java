package dev.pmsim.behaviour;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.ApkSource;
import dev.pmsim.core.Device;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

class BadFileTest {
  private static final Apk NOTES = apk("com.example.notes");

  @DeviceTest(api = {10, 23, 28, 34})
  void whatIsNoApkIsRefusedAndChangesNothing(Device device) {
    InstallCode expected =
        device.apiLevel() <= 23 ? INSTALL_FAILED_INVALID_APK : INSTALL_PARSE_FAILED_NOT_APK;
    for (ApkSource file :
        List.of(
            ApkSource.of("empty.apk", new byte[0]),
            ApkSource.of("page.apk", "<html>404</html>".getBytes(UTF_8)),
            NOTES.truncated())) {
      assertRefused(device, file, expected);
    }
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void anUnsignedApkIsRefusedAndChangesNothing(Device device) {
    assertRefused(device, NOTES.unsigned(), INSTALL_PARSE_FAILED_NO_CERTIFICATES);
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void aMissingFileIsNamed(Device device, @TempDir Path directory) {
    Path missing = directory.resolve("gone.apk");
    assertRefused(
        device,
        ApkSource.of(missing),
        device.apiLevel() == 10 ? INSTALL_FAILED_INVALID_APK : INSTALL_FAILED_INVALID_URI);
    assertThat(device.install(missing).explanation().toString()).contains(missing.toString());
  }

  private static void assertRefused(Device device, ApkSource file, InstallCode code) {
    assertThat(device.sideEffectsOf(() -> assertThat(device.install(file)).failedWith(code)))
        .changedNothing();
  }
}
