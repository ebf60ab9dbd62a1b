package dev.pmsim.cli.internal.host.serve;

import dev.pmsim.cli.internal.adb.AdbServer;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.web.WebServer;
import dev.pmsim.core.Device;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.fs.internal.FileStores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** The listeners of a device that is kept up. All are on loopback. */
public final class ServedDevice implements AutoCloseable {
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private final StringBuilder addresses = new StringBuilder();

  private ServedDevice() {}

  /** Port 0 is any free one. */
  public static ServedDevice start(SimulatedDevice device, Path root, int adbPort, int httpPort)
      throws IOException {
    ServedDevice served = new ServedDevice();
    try {
      served.startAdb(device, adbPort);
      served.startWeb(device, httpPort);
      served.startControl(device, root);
      return served;
    } catch (IOException | RuntimeException e) {
      served.close();
      throw e;
    }
  }

  /** How to reach the device, a line for each way. */
  public String addresses() {
    return addresses.toString();
  }

  /** Stops the parts, the last one started first. */
  @Override
  public void close() throws IOException {
    IOException failure = null;
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        failure = new IOException("could not stop cleanly: " + CommandFailure.describe(e), e);
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void startAdb(Device device, int port) {
    try {
      AdbServer adb = AdbServer.start(device, port);
      parts.push(adb);
      addresses.append("  adb:  adb connect 127.0.0.1:").append(adb.port()).append('\n');
    } catch (IOException e) {
      throw cannotListen("--adb-port", port, e);
    }
  }

  private void startWeb(Device device, int port) {
    try {
      WebServer web = WebServer.start(device, port);
      parts.push(web);
      addresses.append("  web:  ").append(web.url()).append('\n');
    } catch (IOException e) {
      throw cannotListen("--http-port", port, e);
    }
  }

  private void startControl(SimulatedDevice device, Path root) throws IOException {
    if (FileStores.kindOf(root) != FileStores.RootKind.DEVICE) {
      addresses.append(
          "Other pmsim commands do not reach this device: its directory is only read.\n");
      return;
    }
    ControlServer control = new ControlServer(device);
    parts.push(control);
    parts.push(control.address().publish(root));
    addresses.append("Other pmsim commands on this root now go to the running device.\n");
  }

  private static CommandFailure cannotListen(String option, int port, IOException cause) {
    return CommandFailure.usage(
        "cannot listen on 127.0.0.1:"
            + port
            + " ("
            + cause.getMessage()
            + "); choose another "
            + option);
  }
}
