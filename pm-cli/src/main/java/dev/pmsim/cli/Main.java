package dev.pmsim.cli;

import dev.pmsim.cli.internal.host.HostCommandLine;
import dev.pmsim.cli.internal.host.io.Console;
import java.util.List;
import java.util.Locale;

/**
 * The {@code pmsim} command.
 *
 * <p>Run from an IDE with no arguments, it boots a device with sample apps and reports the scan.
 * Set a breakpoint in {@code PackageParser.parseApplication} first.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Libraries format numbers in the default locale, and some of that reaches a device's messages.
    Locale.setDefault(Locale.US);
    boolean fromIde = args.length == 0 && System.getProperty(Console.TERMINALS) == null;
    List<String> arguments = fromIde ? List.of("demo", "--boot-only") : List.of(args);
    System.exit(HostCommandLine.run(arguments, System.getenv(), Console.ofThisProcess()));
  }
}
