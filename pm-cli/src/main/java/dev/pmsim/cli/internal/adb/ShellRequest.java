package dev.pmsim.cli.internal.adb;

import static dev.pmsim.platform.internal.Rule.ADB_SHELL_V2;

import dev.pmsim.platform.internal.Platform;
import java.util.List;

/**
 * What a client asks for with {@code shell[,option...]:command}.
 *
 * @param command empty for a shell that reads its commands
 * @param packets whether the stream carries {@link ShellPackets}
 * @param terminal whether the command runs on a {@link Terminal}
 */
record ShellRequest(String command, boolean packets, boolean terminal) {
  /** Unknown options are ignored, as {@code TERM=} is. */
  static ShellRequest of(List<String> options, String command, Platform platform) {
    boolean terminal = command.isEmpty() || !platform.has(ADB_SHELL_V2);
    for (String option : options) {
      if (option.equals("pty") || option.equals("raw")) {
        terminal = option.equals("pty");
      }
    }
    return new ShellRequest(command, options.contains("v2"), terminal);
  }
}
