package dev.pmsim.core.internal;

import dev.pmsim.core.internal.code.PackageReader;
import dev.pmsim.core.internal.image.SystemConfig;
import dev.pmsim.core.internal.image.SystemProperties;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.os.DeviceClock;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.core.internal.os.StoredSettings;
import dev.pmsim.core.internal.storage.Volumes;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.random.RandomGenerator;

/** What one boot of a device gives its services. */
public record DeviceContext(
    Platform platform,
    FileStore files,
    SystemProperties properties,
    SystemConfig config,
    Installer installer,
    Volumes volumes,
    StoredSettings settings,
    PackageReader reader,
    DeviceClock clock,
    RandomGenerator random,
    DeviceLog log) {

  public boolean has(Rule rule) {
    return platform.has(rule);
  }

  /** Refuses a feature that this level lacks. */
  public void require(Rule rule, String feature) {
    if (!has(rule)) {
      throw new UnsupportedOperationException(
          "API " + platform.api() + " has no " + feature + "; API " + rule.levels() + " does");
    }
  }
}
