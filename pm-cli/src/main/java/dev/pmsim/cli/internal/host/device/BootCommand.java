package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.report.BootText;
import dev.pmsim.core.internal.SimulatedDevice;
import java.util.List;

/** {@code boot}: reports the scan. A device that is already up is rebooted for it. */
final class BootCommand implements DeviceCommand {
  BootCommand(List<String> arguments) {
    if (!arguments.isEmpty()) {
      throw CommandFailure.usage("boot does not take '" + arguments.get(0) + "'");
    }
  }

  @Override
  public int run(Session session) {
    SimulatedDevice device = session.device();
    Console console = session.console();
    if (!session.hasOwnBoot()) {
      device.reboot();
    }
    console.print(BootText.of(device, console.outStyle()));
    session.commentary().markTrashAsTold();
    if (session.has(GlobalOption.EXPLAIN)) {
      console.printErr(BootText.explain(device.bootReport(), console.errStyle()));
    }
    return 0;
  }
}
