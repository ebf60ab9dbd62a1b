package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.host.io.Invocation;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command whose arguments have been read, ready to run on a device. */
public interface DeviceCommand {
  /** Returns the exit status. */
  int run(Session session) throws IOException;

  /** Returns null if the command is not one that works on a device. */
  static @Nullable DeviceCommand parse(Invocation invocation) {
    List<String> arguments = invocation.arguments();
    return switch (invocation.command()) {
      case "boot" -> new BootCommand(arguments);
      case "install" -> new InstallCommand(arguments);
      case "pm" -> new PmCommand(arguments);
      case "pull" -> new PullCommand(arguments);
      case "push" -> new PushCommand(arguments);
      case "shell" -> new ShellCommand(arguments);
      case "sideload" -> new SideloadCommand(arguments);
      default -> null;
    };
  }
}
