package dev.pmsim.core;

import dev.pmsim.core.internal.Devices;
import dev.pmsim.fs.DeviceFiles;
import dev.pmsim.fs.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A booted device of one API level, in memory or on a host directory. Thread-safe. Any number of
 * devices can live in one JVM.
 */
public interface Device extends AutoCloseable {
  /** Makes a stock device in memory and boots it. */
  static Device inMemory(DeviceConfig config) {
    return Devices.inMemory(config);
  }

  /**
   * Makes a stock device in an empty or missing host directory and boots it.
   *
   * @throws IOException if the directory holds other things or cannot be written
   */
  static Device create(Path root, DeviceConfig config) throws IOException {
    return Devices.create(root, config, Devices.Hooks.NONE);
  }

  /**
   * Boots the device in a host directory, first waiting for any other process that has it open. The
   * level, ABIs and build type are the device's own, whatever {@code config} says. A directory that
   * pmsim did not make, such as an unpacked ROM, is read through an overlay and never changed.
   *
   * @throws IOException if the directory holds no device, or one of a newer format
   */
  static Device open(Path root, DeviceConfig config) throws IOException {
    return Devices.open(root, config, Devices.Hooks.NONE);
  }

  int apiLevel();

  /** The ABIs that the device runs, the preferred one first. */
  List<String> abis();

  /** The package manager, called as the shell user of user 0. It stays valid across reboots. */
  PackageManager packageManager();

  /**
   * Installs as {@code adb install} does, which from API 28 replaces without being asked to.
   *
   * @throws dev.pmsim.fs.PowerCut if {@link #faults()} cuts the power meanwhile, as any call that
   *     writes does
   */
  InstallResult install(ApkSource apk, InstallFlag... flags);

  /** Installs an APK file of the host as {@code adb install} does. */
  default InstallResult install(Path apk, InstallFlag... flags) {
    return install(ApkSource.of(apk), flags);
  }

  /** Uninstalls for all users, as {@code pm uninstall} does. */
  DeleteResult uninstall(String packageName, DeleteFlag... flags);

  /** The device's files, as root sees them. */
  DeviceFiles files();

  /** The read-only partitions, for preinstalling apps and for system updates. */
  SystemImage systemImage();

  /** The internal volume and the SD card. */
  Storage storage();

  /** The values of Android's settings provider that the package manager reads. */
  DeviceSettings settings();

  /** Ways to make the device fail. */
  Faults faults();

  /** Shuts down, restores the power if it was cut, and boots again. */
  BootReport reboot();

  /** What the latest boot found. */
  BootReport bootReport();

  /** The device's time. */
  Instant now();

  /** Moves the device's clock on, and returns when the time-outs that fell due have fired. */
  void advanceClock(Duration duration);

  /**
   * Returns when the package manager has done all that it can do without time passing, and has
   * noticed every change to the directories it watches.
   */
  void awaitIdle();

  /** Plugs in a package verifier, or with null takes it out. It stays across reboots. */
  void setVerifier(@Nullable PackageVerifier verifier);

  /** Calls the listener for each broadcast, in order, before the call that caused it completes. */
  Subscription onBroadcast(Consumer<Broadcast> listener);

  /** The latest lines of the device's log, oldest first. */
  List<LogEntry> log();

  /** Calls the listener for each new line of the log. */
  Subscription onLog(Consumer<LogEntry> listener);

  /** Runs the action, waits until the device is idle, and returns what changed meanwhile. */
  SideEffects sideEffectsOf(Runnable action);

  /** Captures everything that an in-memory device has on disk. */
  Snapshot snapshot();

  /** Puts an in-memory device's disk back as it was, and boots. */
  void restore(Snapshot snapshot);

  /**
   * Stops every thread and closes every socket and file of the device.
   *
   * @throws AssertionError the first that a listener, observer or verifier threw, which would
   *     otherwise fail no test
   */
  @Override
  void close();
}
