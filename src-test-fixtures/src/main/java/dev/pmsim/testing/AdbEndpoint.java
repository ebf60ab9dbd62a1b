package dev.pmsim.testing;

import dev.pmsim.cli.internal.adb.AdbServer;
import dev.pmsim.core.Device;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * A device's adbd on a free port of 127.0.0.1, for {@code adb connect} and for libraries that speak
 * adb's protocol. A {@link DeviceTest} gets one by taking it as a parameter.
 */
public final class AdbEndpoint implements AutoCloseable {
  private final AdbServer server;

  private AdbEndpoint(AdbServer server) {
    this.server = server;
  }

  /**
   * Starts to serve a device.
   *
   * @throws UncheckedIOException if no port can be had
   */
  public static AdbEndpoint start(Device device) {
    try {
      return new AdbEndpoint(AdbServer.start(device, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The TCP port. */
  public int port() {
    return server.port();
  }

  /** What {@code adb connect} takes, and then the device's serial number in adb. */
  public String address() {
    return server.address();
  }

  /** Drops the clients and frees the port. The device stays up. */
  @Override
  public void close() {
    server.close();
  }

  /** Returns {@link #address()}. */
  @Override
  public String toString() {
    return address();
  }
}
