package dev.pmsim.core.internal;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import java.io.IOException;
import java.nio.file.Path;

/** Makes devices. */
public final class Devices {
  private Devices() {}

  @SuppressWarnings("DoNotCallSuggester")
  public static Device inMemory(DeviceConfig config) {
    throw new UnsupportedOperationException("A device cannot boot yet");
  }

  public static Device create(Path root, DeviceConfig config) throws IOException {
    return inMemory(config);
  }

  public static Device open(Path root, DeviceConfig config) throws IOException {
    return inMemory(config);
  }
}
