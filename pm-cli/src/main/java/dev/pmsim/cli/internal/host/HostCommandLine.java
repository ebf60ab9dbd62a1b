package dev.pmsim.cli.internal.host;

import dev.pmsim.cli.internal.host.commands.Commands;
import dev.pmsim.cli.internal.host.commands.Context;
import dev.pmsim.cli.internal.host.device.DeviceCommand;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.Invocation;
import dev.pmsim.cli.internal.host.root.DeviceCall;
import dev.pmsim.cli.internal.host.root.DeviceRoot;
import dev.pmsim.cli.internal.trace.Tracer;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Runs one command line. */
public final class HostCommandLine {
  private HostCommandLine() {}

  /** Returns the exit status. It throws nothing: a failure becomes one line on stderr. */
  public static int run(List<String> arguments, Map<String, String> environment, Console console) {
    try {
      Invocation invocation = Invocation.parse(arguments);
      DeviceRoot root = DeviceRoot.of(invocation, environment, console);
      DeviceCommand command = invocation.asksForHelp() ? null : DeviceCommand.parse(invocation);
      if (command != null && invocation.asksForTrace() && !Tracer.hasWoven(HostCommandLine.class)) {
        return Tracer.run(HostCommandLine.class, arguments, environment, console);
      }
      return command == null
          ? Commands.run(new Context(invocation, root, console))
          : root.use(console, new DeviceCall(root, arguments, invocation, command, console));
    } catch (IOException | RuntimeException | VirtualMachineError problem) {
      return CommandFailure.report(problem, console);
    }
  }
}
