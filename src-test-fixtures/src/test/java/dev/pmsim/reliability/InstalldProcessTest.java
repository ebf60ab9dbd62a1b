package dev.pmsim.reliability;

import static dev.pmsim.reliability.Apps.APP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.installd.InstalldMain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A whole device whose installd is a process of its own, which can really be killed. */
class InstalldProcessTest {
  @TempDir Path temp;
  private Process installd;

  @AfterEach
  void kill() throws InterruptedException {
    installd.destroyForcibly().waitFor();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 34})
  void itLeavesWhatAThreadLeavesAndItsDeathLosesNothing(int api) throws Exception {
    Path root = temp.resolve("root");
    Device.create(root, Apps.config(api)).close();
    start(root, api);
    try (Device device = Device.open(root, Apps.config(api).withInstalldSocket(socket()));
        Device twin = Device.inMemory(Apps.config(api))) {
      for (Device each : List.of(device, twin)) {
        Apps.installAndUse(each, Apps.BYSTANDER_1);
        Apps.installAndUse(each, Apps.APP_1);
        Apps.installAndUse(each, Apps.APP_2);
      }
      assertThat(Portrait.of(device).differenceFrom(Portrait.of(twin))).isEmpty();

      kill();
      assertThat(device.uninstall(APP).succeeded()).isTrue();
      assertThat(device.install(Apps.SYSTEM_1).succeeded()).isFalse();
      start(root, api);
      device.faults().fillDisk();
      device.faults().clear();
      device.reboot();

      twin.uninstall(APP);
      assertThat(Portrait.of(device).differenceFrom(Portrait.of(twin))).isEmpty();
    }
    try (Device device = Device.open(root, Apps.config(api))) {
      assertThat(Invariants.brokenOn(device)).isEmpty();
    }
  }

  private Path socket() {
    return temp.resolve("s");
  }

  private void start(Path root, int api) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(InstalldMain.class.getName(), "--api", Integer.toString(api)));
    command.addAll(List.of("--root", root.toString(), "--socket", socket().toString()));
    installd = new ProcessBuilder(command).start();
    assertThat(installd.inputReader().readLine()).startsWith("listening on");
  }
}
