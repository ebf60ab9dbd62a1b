package dev.pmsim.reliability;

import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Filter.launcher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.testing.Apk;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;

/** The apps and the device that the reliability tests work on. */
final class Apps {
  static final String APP = "com.example.app";
  static final String BYSTANDER = "com.example.bystander";
  static final String SYSTEM_APP = "com.example.clock";

  static final Apk APP_1 = app(APP, 1);
  static final Apk APP_2 = app(APP, 2);
  static final Apk SYSTEM_1 = app(SYSTEM_APP, 1);
  static final Apk SYSTEM_2 = app(SYSTEM_APP, 2);
  static final Apk SYSTEM_3 = app(SYSTEM_APP, 3);
  static final Apk BYSTANDER_1 = app(BYSTANDER, 1).usesPermission(APP + ".USE");

  private static final DeviceCache CACHE = DeviceCache.create();

  private Apps() {}

  static DeviceConfig config(int api) {
    return DeviceConfig.api(api)
        .withClock(InstantSource.fixed(Instant.parse("2025-01-01T00:00:00Z")))
        .withSeed(api)
        .withCache(CACHE);
  }

  /** Each version has its own activity, authority and library, so that a mixture would show. */
  static Apk app(String name, int version) {
    return apk(name)
        .version(version)
        .installLocation("auto")
        .permission(name + ".USE", "normal")
        .usesPermission("android.permission.INTERNET", "android.permission.CAMERA")
        .activity(".Main" + version, launcher())
        .provider(".Store", name + ".v" + version)
        .nativeLibrary("armeabi", "libv" + version + ".so");
  }

  /** Installs an app, and gives it what running it would have. */
  static void installAndUse(Device device, Apk apk) throws IOException {
    assertThat(device.install(apk, InstallFlag.REPLACE).code()).isEqualTo(INSTALL_SUCCEEDED);
    use(device, apk.packageName());
  }

  static void use(Device device, String name) throws IOException {
    for (String directory : List.of("databases", "code_cache")) {
      device.files().mkdirs("/data/data/" + name + "/" + directory);
      device.files().write("/data/data/" + name + "/" + directory + "/file", "of " + name);
    }
  }

  static FileStore disk(Device device) {
    return (FileStore) device.files();
  }
}
