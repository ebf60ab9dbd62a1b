package dev.pmsim.cli.internal.adb;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import java.io.IOException;

/** A device with its adbd. */
record Served(Device device, AdbServer server) implements AutoCloseable {
  static Served at(int api) throws IOException {
    return of(Device.inMemory(DeviceConfig.api(api)));
  }

  static Served userdebug(int api) throws IOException {
    return of(Device.inMemory(DeviceConfig.api(api).withUserdebugBuild()));
  }

  static Served of(Device device) throws IOException {
    return new Served(device, AdbServer.start(device, 0));
  }

  WireClient connect() throws IOException {
    return WireClient.connect(server.port());
  }

  /** Runs one service on a connection of its own. */
  String call(String service) throws IOException {
    try (WireClient client = connect()) {
      return client.call(service);
    }
  }

  boolean refuses(String service) throws IOException {
    try (WireClient client = connect()) {
      return client.open(service).refused();
    }
  }

  boolean hasPackage(String name) throws IOException {
    return call("shell:pm list packages").lines().anyMatch(("package:" + name)::equals);
  }

  String log() {
    return device.log().toString();
  }

  @Override
  public void close() {
    server.close();
    device.close();
  }
}
