package dev.pmsim.core.internal;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.core.internal.os.DeviceClock;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Makes devices: a disk, the stock image on it, and a first boot. */
public final class Devices {
  /** Where the command line steps into the opening of a host directory. */
  public interface Hooks {
    Hooks NONE = new Hooks() {};

    /** Another process has the root. Throwing gives up instead of waiting. */
    default void onWait() {}

    /** The root is locked and holds a system image, and has yet to boot. */
    default void beforeBoot(FileStore files) throws IOException {}
  }

  private Devices() {}

  public static Device inMemory(DeviceConfig config) {
    if (config.installdSocket().isPresent()) {
      throw new IllegalArgumentException(
          "An installd in another process cannot reach a device in memory");
    }
    try {
      StockImage image = SharedWork.imageFor(config);
      DeviceClock clock = new DeviceClock(config.clock());
      FileStore files = FileStores.inMemory(clock, SharedWork.contentsFor(config));
      Instant now = clock.instant();
      FirstBoot scanned = SharedWork.firstBootFor(config, now);
      if (scanned != null) {
        files.restore(scanned.disk());
        return boot(new Hardware(files, clock, config, image), scanned, Hooks.NONE);
      }
      image.writeTo(files);
      RunningDevice device = boot(new Hardware(files, clock, config, image), null, Hooks.NONE);
      if (device.now().equals(now)) {
        SharedWork.keepFirstBootOf(device, config);
      }
      return device;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public static Device create(Path root, DeviceConfig config, Hooks hooks) throws IOException {
    StockImage image = SharedWork.imageFor(config);
    DeviceClock clock = new DeviceClock(config.clock());
    FileStore files = FileStores.create(root, clock, hooks::onWait, image::writeTo);
    return boot(new Hardware(files, clock, config, image), null, hooks);
  }

  public static Device open(Path root, DeviceConfig config, Hooks hooks) throws IOException {
    DeviceClock clock = new DeviceClock(config.clock());
    boolean foreign = FileStores.kindOf(root) == FileStores.RootKind.OTHER;
    FileStore files =
        foreign ? FileStores.overlay(root, clock) : FileStores.open(root, clock, hooks::onWait);
    return boot(new Hardware(files, clock, config, null), null, hooks);
  }

  private static RunningDevice boot(Hardware hardware, @Nullable FirstBoot scanned, Hooks hooks)
      throws IOException {
    try {
      hooks.beforeBoot(hardware.files);
      return RunningDevice.boot(hardware, scanned);
    } catch (IOException | RuntimeException e) {
      hardware.close();
      throw e;
    }
  }
}
