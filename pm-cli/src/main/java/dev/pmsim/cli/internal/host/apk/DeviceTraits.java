package dev.pmsim.cli.internal.host.apk;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.image.SystemProperties;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.util.List;

/**
 * What decides which splits a device gets.
 *
 * @param abis the preferred one first
 * @param language such as {@code en}
 */
public record DeviceTraits(Platform platform, List<String> abis, int density, String language) {
  public static DeviceTraits of(SimulatedDevice device) {
    SystemProperties properties = device.context().properties();
    return new DeviceTraits(
        device.platform(),
        device.abis(),
        properties.density(),
        properties.locale().split("-", -1)[0]);
  }

  /** Those of a stock device, without making one. */
  public static DeviceTraits stock(Platform platform) throws IOException {
    try (Device device = Device.inMemory(DeviceConfig.api(platform.api()))) {
      return of((SimulatedDevice) device);
    }
  }
}
