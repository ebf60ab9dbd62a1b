package dev.pmsim.cli.internal.host.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.sideload.Sideload;
import dev.pmsim.core.screens.InstallerApp;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** {@code sideload}: the installer's screens, as questions on the terminal. */
final class SideloadCommand implements DeviceCommand {
  private final String path;

  SideloadCommand(List<String> arguments) {
    List<String> operands = Operands.of("sideload", arguments);
    if (operands.size() != 1) {
      throw CommandFailure.usage("sideload takes one APK");
    }
    this.path = operands.get(0);
  }

  @Override
  public int run(Session session) throws IOException {
    Console console = session.console();
    Path apk = HostApk.named(path, console).file();
    PrintStream out = new PrintStream(console.out(), true, UTF_8);
    try {
      return Sideload.run(installerOf(session), apk, console.in(), out);
    } finally {
      out.flush();
    }
  }

  /** With {@code --as}, the installer is started by that app, as by a browser after a download. */
  private static InstallerApp installerOf(Session session) {
    InstallerApp installer = InstallerApp.on(session.device());
    String source = session.value(GlobalOption.AS);
    if (source == null) {
      return installer;
    }
    if (session.device().packageManager().getPackageInfo(source).isEmpty()) {
      throw CommandFailure.usage(
          "with sideload, --as names the app that starts the installer; '" + source + "' is none");
    }
    return installer.calledBy(source);
  }
}
