package dev.pmsim.benchmarks;

import dev.pmsim.benchmarks.peers.OneLine;
import dev.pmsim.cli.internal.host.io.ScratchDirectory;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The launcher's commands, each from the start of its process to the end. */
final class ColdCommands {
  private static final int PACKAGES = 200;
  private static final int ROUNDS = 11;
  private static final String APKSIGNER = "`apksigner verify`";

  private ColdCommands() {}

  static List<Row> list(Workbench bench) throws IOException {
    Path root = bench.scratch("device");
    try (Device device = Device.create(root, DeviceConfig.defaults())) {
      for (int i = 0; i < PACKAGES; i++) {
        InstallResult result = device.install(Apks.app(i));
        Figures.require(result.succeeded(), result);
      }
    }
    Command list =
        bench
            .pmsim("--root", root, "pm", "list", "packages")
            .expecting(0, "package:" + Apks.app(PACKAGES - 1).packageName());
    Command bare = bench.bareJvm().running(OneLine.class);
    List<Runs> runs = Runs.inTurn(2 * ROUNDS + 1, () -> list, () -> bare);
    return List.of(
        compare("Cold `pm list packages`, 200 packages", "A JVM that prints a line", runs)
            .atMost(6));
  }

  static List<Row> install(Workbench bench) throws IOException {
    List<Runs> runs =
        Runs.inTurn(
            ROUNDS, () -> installOnNewDevice(bench, bench.apiDemos()), () -> apksigner(bench));
    return List.of(compare("Cold `install` of ApiDemos", APKSIGNER, runs).atMost(1));
  }

  static List<Row> check(Workbench bench) throws IOException {
    // The levels below the app's minSdk refuse it, hence the exit status.
    Command check =
        bench.pmsim("check", bench.apiDemos(), "--api", "10-36").expecting(1, "17-36 installs");
    List<Runs> runs = Runs.inTurn(ROUNDS, () -> check, () -> apksigner(bench));
    return List.of(compare("Cold `check` of ApiDemos on all 27 levels", APKSIGNER, runs).atMost(3));
  }

  static Command installOnNewDevice(Workbench bench, Path apk) throws IOException {
    Path root = bench.scratch("device");
    if (Files.exists(root)) {
      new ScratchDirectory(root).close();
    }
    Device.create(root, DeviceConfig.defaults()).close();
    return bench.pmsim("--root", root, "install", apk).expecting(0, "Success");
  }

  static Row compare(String work, String peer, List<Runs> oursAndTheirs) {
    return Row.time(work, oursAndTheirs.get(0).nanos(), peer, oursAndTheirs.get(1).nanos());
  }

  private static Command apksigner(Workbench bench) {
    return Command.of("apksigner", "verify", bench.apiDemos());
  }
}
