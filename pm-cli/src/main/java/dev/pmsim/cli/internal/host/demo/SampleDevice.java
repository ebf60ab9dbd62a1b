package dev.pmsim.cli.internal.host.demo;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.Devices;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.file.Path;

/** A stock device with a package in each of the five trees that Android has always scanned. */
public final class SampleDevice implements Devices.Hooks {
  /** The newest reference level that loads an APK which it finds in /data without a record. */
  public static final int DEFAULT_API = 23;

  private static final String MARK = "demo";
  private static final Ownership DATA_DIRECTORY = new Ownership(Uids.SYSTEM, Uids.SYSTEM, 0771);

  private final Path root;
  private final Platform platform;
  private final boolean exists;

  private SampleDevice(Path root, Platform platform, boolean exists) {
    this.root = root;
    this.platform = platform;
    this.exists = exists;
  }

  /** Makes it and boots it, or boots the one that an earlier demo left in the directory. */
  static SimulatedDevice boot(Path root, Platform platform) throws IOException {
    boolean exists = FileStores.kindOf(root) == FileStores.RootKind.DEVICE;
    SampleDevice hooks = new SampleDevice(root, platform, exists);
    DeviceConfig config = DeviceConfig.api(platform.api());
    return (SimulatedDevice)
        (exists ? Devices.open(root, config, hooks) : Devices.create(root, config, hooks));
  }

  @Override
  public void onWait() {
    throw CommandFailure.usage(root + " is in use by another process");
  }

  @Override
  public void beforeBoot(FileStore files) throws IOException {
    if (!exists) {
      addApps(files.image());
      files.state().write(MARK, new byte[0]);
    } else if (files.state().read(MARK) == null) {
      throw CommandFailure.usage(root + " holds a device of yours; give the demo a new directory");
    }
  }

  /** The fifth tree, /system/framework, already has the framework's own APK. */
  private void addApps(FileStore image) throws IOException {
    put(image, platform.has(Rule.PRIV_APP) ? "/system/priv-app" : "/system/app", SampleApps.STORE);
    put(image, "/system/app", SampleApps.CLOCK);
    put(image, "/system/app", SampleApps.MAIL);
    put(image, "/vendor/app", SampleApps.MAPS);
    put(image, "/data/app", SampleApps.RADIO);
    if (platform.has(Rule.APP_PRIVATE_DIR)) {
      put(image, "/data/app-private", SampleApps.WEATHER);
    }
  }

  private static void put(FileStore image, String directory, SampleApps app) throws IOException {
    if (directory.startsWith("/data/")) {
      image.mkdirs(directory, DATA_DIRECTORY);
    } else {
      image.mkdirs(directory);
    }
    image.write(directory + "/" + app.label() + ".apk", app.apk());
  }
}
