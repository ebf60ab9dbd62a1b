package dev.pmsim.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) {
    cli = new Cli(directory);
  }

  @Test
  void itLoadsAPackageFromEachTreeAndLeavesNothing() {
    String tour = cli.withEnvironment("PMSIM_ROOT", "mine").run("demo").ok();
    for (String tree :
        List.of(
            "/system/framework", "/system/app", "/vendor/app", "/data/app", "/data/app-private")) {
      assertThat(tour).containsPattern("\n" + tree + "\n  \\S+  (android|com\\.example\\.\\w+)\n");
    }
    assertThat(tour)
        .containsSubsequence(
            "+ /data/data/com.example.notes/ ",
            "Failure [INSTALL_FAILED_UPDATE_INCOMPATIBLE",
            "versionCode: 1 -> 2",
            "com.example.maps/.PlaceActivity",
            "- /data/data/com.example.notes/ ");
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 28, 34})
  void itRunsAtOtherLevelsAndAgainOnADeviceThatItKept(int api) {
    cli.run("--root kept demo --api " + api).ok();
    cli.run("--root kept demo").ok();
    assertThat(cli.run("--root kept pm list packages").ok()).contains("com.example.clock");
  }

  @Test
  void itLeavesADeviceOfTheUsersAlone() {
    Output output = cli.init(28).run("--root device demo");
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("holds a device of yours");
  }
}
