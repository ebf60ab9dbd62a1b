package dev.pmsim.benchmarks.ours;

import dev.pmsim.benchmarks.Figures;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallResult;
import java.io.IOException;
import java.nio.file.Path;

/** Boots a host directory and installs on it. Arguments: the root, its apps' number, an APK. */
public final class Booting {
  public static final String FIRST_BOOT = "first-boot";
  public static final String LATER_BOOT = "later-boot";
  public static final String INSTALL = "install";

  /** Both sizes scan about as many packages in all, so that neither JVM is the warmer. */
  private static final int PACKAGES_SCANNED = 35_000;

  private Booting() {}

  public static void main(String[] args) throws IOException {
    int apps = Integer.parseInt(args[1]);
    int rounds = PACKAGES_SCANNED / apps;
    long start = System.nanoTime();
    try (Device device = Device.open(Path.of(args[0]), DeviceConfig.defaults())) {
      Figures.report(FIRST_BOOT, (double) (System.nanoTime() - start));
      double[] boots = new double[rounds];
      double[] installs = new double[rounds];
      for (int round = 0; round < rounds; round++) {
        start = System.nanoTime();
        device.reboot();
        boots[round] = (double) (System.nanoTime() - start);
        int packages = device.packageManager().getInstalledPackages().size();
        Figures.require(packages > apps, packages + " packages");

        start = System.nanoTime();
        InstallResult result = device.install(Path.of(args[2]));
        installs[round] = (double) (System.nanoTime() - start);
        Figures.require(result.succeeded(), result);
        device.uninstall(result.packageName().orElseThrow());
      }
      Figures.report(LATER_BOOT, Figures.median(boots));
      Figures.report(INSTALL, Figures.median(installs));
    }
  }
}
