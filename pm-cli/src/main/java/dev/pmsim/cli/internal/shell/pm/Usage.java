package dev.pmsim.cli.internal.shell.pm;

import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.cli.internal.shell.process.ServiceErrors;
import java.util.List;

/** Lists the subcommands and flags that this level has and pmsim simulates. */
final class Usage {
  private static final int WIDTH = 72;

  private Usage() {}

  /** Prints where the level does, and returns the status that goes with it. */
  static int print(Pm pm) {
    Output to = pm.inService() ? pm.call().out() : pm.call().err();
    String prefix = pm.inService() ? "  " : "       pm ";
    to.line(
        pm.inService()
            ? "Package manager (package) commands:"
            : "usage: pm [list|path|install|uninstall]");
    for (Subcommand subcommand : Subcommand.values()) {
      if (subcommand.existsIn(pm)) {
        to.line((prefix + subcommand.word(pm) + " " + subcommand.operands).stripTrailing());
      }
    }
    to.line("");
    printOptions(to, "install", InstallArguments.simulatedOptions(pm));
    printOptions(to, "list packages", PackageList.simulatedOptions(pm));
    printOptions(to, "list permissions", List.of("-g", "-f", "-s", "-d", "-u"));
    return pm.inService() ? ServiceErrors.STATUS : 1;
  }

  private static void printOptions(Output to, String subcommand, List<String> options) {
    StringBuilder line = new StringBuilder("Options of " + subcommand + ":");
    for (String option : options) {
      if (line.length() + option.length() > WIDTH) {
        to.line(line.toString());
        line = new StringBuilder("   ");
      }
      line.append(' ').append(option);
    }
    to.line(line.toString());
  }
}
