package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.shell.DeviceShell;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** {@code pm}: the device's own, except that an APK that only the host has is pushed first. */
final class PmCommand implements DeviceCommand {
  private final List<String> arguments;

  PmCommand(List<String> arguments) {
    this.arguments = arguments;
  }

  @Override
  public int run(Session session) throws IOException {
    List<String> words = new ArrayList<>(arguments);
    try (PushedApks pushed = new PushedApks(session)) {
      for (int index : DeviceShell.apkArguments(arguments)) {
        String path = arguments.get(index);
        if (!session.device().files().exists(path.startsWith("/") ? path : "/" + path)
            && Files.isRegularFile(session.console().path(path))) {
          words.set(index, pushed.push(HostApk.named(path, session.console())));
        }
      }
      words.add(0, "pm");
      return session.newShell().exec(words, session.io());
    }
  }
}
