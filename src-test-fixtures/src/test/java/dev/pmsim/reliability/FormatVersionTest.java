package dev.pmsim.reliability;

import static dev.pmsim.reliability.Apps.APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Storage;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatVersionTest {
  @TempDir Path temp;

  @Test
  void aStoredRootOfEveryFormatOpens() throws Exception {
    Device.create(temp.resolve("new"), Apps.config(10)).close();
    int current = Integer.parseInt(Files.readString(temp.resolve("new/.pmsim/format")).strip());

    for (int format = 1; format <= current; format++) {
      Path root = unpacked(format);
      assertThat(root.resolve(".pmsim/journal")).isNotEmptyFile();
      assertHoldsWhatWasStored(root);
    }
  }

  @Test
  void aCopyThatChangedEveryFilesTimeOpens() throws Exception {
    Path root = unpacked(1);
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
      }
    }

    assertHoldsWhatWasStored(root);
  }

  @Test
  void aNewerFormatIsRefused() throws Exception {
    Path root = unpacked(1);
    Files.writeString(root.resolve(".pmsim/format"), "999\n");

    assertThatThrownBy(() -> Device.open(root, DeviceConfig.defaults()))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("says format 999, which a newer pmsim wrote");
    assertThat(root.resolve(".pmsim/journal")).exists();
  }

  private static void assertHoldsWhatWasStored(Path root) throws IOException {
    try (Device device = Device.open(root, DeviceConfig.defaults())) {
      PackageManager pm = device.packageManager();
      assertThat(device.apiLevel()).isEqualTo(23);
      assertThat(pm.getPackageInfo(APP).orElseThrow().versionCode()).isEqualTo(1);
      assertThat(pm.checkPermission("android.permission.CAMERA", APP)).isTrue();
      assertThat(device.files().stat("/data/data/" + APP).ownership())
          .hasToString("u0_a1:u0_a1 0751");
      assertThat(device.files().exists("/data/data/" + APP + "/lib/libv1.so")).isTrue();
      assertThat(device.files().exists("/data/data/" + Apps.BYSTANDER + "/databases")).isTrue();
      assertThat(device.settings().get("verifier_timeout")).contains("1234");
      assertThat(device.storage().capacity(Storage.Volume.INTERNAL)).isEqualTo(1 << 30);
      assertThat(Invariants.brokenOn(device)).isEmpty();
      assertThat(device.install(Apps.APP_2, InstallFlag.REPLACE).succeeded()).isTrue();
    }
  }

  private Path unpacked(int format) throws Exception {
    URL zip = getClass().getResource("root-format-" + format + ".zip");
    assertThat(zip).as("a stored root of format %d; see StoredRoots", format).isNotNull();
    Path root = temp.resolve("format " + format);
    StoredRoots.unpack(Path.of(zip.toURI()), root);
    return root;
  }
}
