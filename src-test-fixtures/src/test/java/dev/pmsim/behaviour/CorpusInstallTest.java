package dev.pmsim.behaviour;

import static dev.pmsim.core.InstallFlag.ALLOW_TEST;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallResult;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.ParsedPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real APKs, from the corpus beside the checkout, through a whole life on a host directory. */
class CorpusInstallTest {
  @ParameterizedTest
  @ValueSource(ints = {10, 23, 28, 34})
  void everySignedApkInstallsSurvivesABootAndLeavesNoTrace(int api, @TempDir Path root)
      throws Exception {
    Path corpus = Path.of(System.getProperty("pmsim.checkout"), "../shared/corpus");
    assumeTrue(
        Files.isDirectory(corpus) || "1".equals(System.getenv("PMSIM_REQUIRE_TOOLS")),
        "needs ../shared/corpus");
    List<Path> apks;
    try (Stream<Path> files = Files.list(corpus)) {
      apks = files.filter(file -> file.toString().endsWith(".apk")).sorted().toList();
    }
    int installed = 0;
    try (Device device = Device.create(root, DeviceConfig.api(api))) {
      for (Path apk : apks) {
        Snapshot before = device.files().snapshot();
        ParsedPackage manifest = PackageParser.forApi(api).ignoringMinSdk().parsePackage(apk);

        InstallResult result =
            device.install(apk, ALLOW_TEST, InstallFlag.BYPASS_LOW_TARGET_SDK_BLOCK);

        if (manifest.minSdkVersion() > api) {
          assertThat(result).failedWith(INSTALL_FAILED_OLDER_SDK);
        } else if (apk.toString().contains("unsigned") || (api < 24 && !hasJarSignature(apk))) {
          assertThat(result).failedWith(INSTALL_PARSE_FAILED_NO_CERTIFICATES);
        } else {
          assertThat(result).as(apk.toString()).succeeded();
          device.reboot();
          assertThat(device)
              .hasPackage(manifest.packageName())
              .atVersion(manifest.longVersionCode());
          assertThat(device.uninstall(manifest.packageName())).succeeded();
          installed++;
        }
        assertThat(before.changesTo(device.files().snapshot())).as(apk.toString()).isEmpty();
      }
    }
    assertThat(installed).isGreaterThanOrEqualTo(5);
  }

  private static boolean hasJarSignature(Path apk) throws IOException {
    try (ZipFile zip = new ZipFile(apk.toFile())) {
      return zip.stream().anyMatch(entry -> entry.getName().matches("META-INF/.*\\.SF"));
    }
  }
}
