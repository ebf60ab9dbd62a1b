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
      FileStore files = FileStores.inMemory(clock);
      image.writeTo(files);
      return boot(files, clock, config, image, Hooks.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public static Device create(Path root, DeviceConfig config, Hooks hooks) throws IOException {
    StockImage image = SharedWork.imageFor(config);
    DeviceClock clock = new DeviceClock(config.clock());
    return boot(
        FileStores.create(root, clock, hooks::onWait, image::writeTo), clock, config, image, hooks);
  }

  public static Device open(Path root, DeviceConfig config, Hooks hooks) throws IOException {
    DeviceClock clock = new DeviceClock(config.clock());
    boolean foreign = FileStores.kindOf(root) == FileStores.RootKind.OTHER;
    FileStore files =
        foreign ? FileStores.overlay(root, clock) : FileStores.open(root, clock, hooks::onWait);
    return boot(files, clock, config, null, hooks);
  }

  private static Device boot(
      FileStore files,
      DeviceClock clock,
      DeviceConfig config,
      @Nullable StockImage image,
      Hooks hooks)
      throws IOException {
    Hardware hardware = new Hardware(files, clock, config, image);
    try {
      hooks.beforeBoot(files);
      return RunningDevice.boot(hardware);
    } catch (IOException | RuntimeException e) {
      hardware.close();
      throw e;
    }
  }
}
