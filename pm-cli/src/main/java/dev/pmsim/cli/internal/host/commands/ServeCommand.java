package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.report.BootText;
import dev.pmsim.cli.internal.host.root.DeviceRoot;
import dev.pmsim.cli.internal.host.serve.ServeAddress;
import dev.pmsim.cli.internal.host.serve.ServedDevice;
import dev.pmsim.cli.internal.host.serve.StopSignal;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.os.PlainText;
import java.io.IOException;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = {
      "Keep the device up for adb, a browser and other pmsim commands.",
      "It listens on 127.0.0.1 only, and stops on Ctrl-C or SIGTERM."
    })
final class ServeCommand implements HostCommand {
  private static final int LAST_PORT = 65_535;

  @Option(names = "--adb-port", paramLabel = "N", description = "adbd's port. Default: a free one.")
  int adbPort;

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "The web page's port. Default: a free one.")
  int httpPort;

  @Override
  public int run(Context context) throws IOException {
    if (Math.min(adbPort, httpPort) < 0 || Math.max(adbPort, httpPort) > LAST_PORT) {
      throw CommandFailure.usage("a port is a number from 0 to " + LAST_PORT);
    }
    try (StopSignal stop = new StopSignal()) {
      int status = context.root().use(context.console(), new Serving(context, stop));
      stop.stoppedCleanly();
      return status;
    }
  }

  private final class Serving implements DeviceRoot.Use {
    private final DeviceRoot root;
    private final Console console;
    private final StopSignal stop;

    Serving(Context context, StopSignal stop) {
      this.root = context.root();
      this.console = context.console();
      this.stop = stop;
    }

    @Override
    public int own(SimulatedDevice device) throws IOException {
      device.bootReport().keptAside().forEach(console::warn);
      try (ServedDevice served = ServedDevice.start(device, root.path(), adbPort, httpPort)) {
        stop.arm();
        String what = BootText.describe(device) + " from " + PlainText.of(root.name());
        console.print("Serving " + what + "\n" + served.addresses() + "Stop it with Ctrl-C.");
        stop.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return 0;
    }

    @Override
    public OptionalInt served(ServeAddress address) {
      throw CommandFailure.usage(root.name() + " is already being served by another process");
    }
  }
}
