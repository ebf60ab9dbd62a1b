package dev.pmsim.benchmarks;

import dev.pmsim.benchmarks.ours.Booting;
import dev.pmsim.benchmarks.peers.CopyAndHash;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Whether the cost grows no faster than the input, in a small heap. */
final class LargeInputs {
  private static final long GIGABYTE = 1L << 30;

  private LargeInputs() {}

  static List<Row> manyPackages(Workbench bench) throws IOException {
    Command.Run few = bootAndInstall(bench, 500);
    Command.Run many = bootAndInstall(bench, 5000);
    return List.of(
        growth("First boot of 5,000 packages, 256 MB heap", Booting.FIRST_BOOT, many, few),
        growth("A later boot of them, warm", Booting.LATER_BOOT, many, few),
        growth("One more install, warm", Booting.INSTALL, many, few));
  }

  static List<Row> largeApk(Workbench bench) throws IOException {
    Path apk = Apks.writeLarge(bench.scratch("large.apk"), GIGABYTE);
    Path copy = bench.scratch("copy");
    List<Runs> runs =
        Runs.inTurn(
            5,
            () ->
                ColdCommands.installOnNewDevice(bench, apk)
                    .inEnvironment(Map.of("PMSIM_JAVA_OPTS", "-Xmx128m")),
            () -> {
              Files.deleteIfExists(copy);
              return bench.bareJvm().running(CopyAndHash.class, apk, copy);
            });
    return List.of(
        ColdCommands.compare(
                "Cold `install` of 1 GB, 128 MB heap", "A JVM that copies and hashes it", runs)
            .atMost(2));
  }

  private static Command.Run bootAndInstall(Workbench bench, int packages) throws IOException {
    Path root = bench.scratch("device-" + packages);
    Device.create(root, DeviceConfig.defaults()).close();
    for (int i = 0; i < packages; i++) {
      Path directory = Files.createDirectories(root.resolve("system/app/App" + i));
      Apks.app(i).writeTo(directory.resolve("App" + i + ".apk"));
    }
    Path oneMore = Apks.app(packages).writeTo(bench.scratch("one-more.apk"));
    return bench
        .pmsimJvm()
        .withOption("-Xmx256m")
        .running(Booting.class, root, packages, oneMore)
        .run();
  }

  private static Row growth(String work, String figure, Command.Run many, Command.Run few) {
    return Row.time(work, many.figure(figure), "The same at 500", few.figure(figure)).atMost(12);
  }
}
