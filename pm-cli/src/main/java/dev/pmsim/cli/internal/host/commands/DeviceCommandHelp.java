package dev.pmsim.cli.internal.host.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Help and completion for the commands of the {@code device} package. Those read their own
 * arguments, so the fields here are never filled.
 */
final class DeviceCommandHelp {
  private DeviceCommandHelp() {}

  @Command(
      name = "boot",
      description = {
        "Boot the device and report the scan.",
        "A served device is rebooted. Add --explain, --diff or --trace for more."
      })
  static final class Boot {}

  @Command(
      name = "install",
      customSynopsis = "pmsim install [FLAGS] APK...",
      description = {
        "Install as 'adb install' or 'adb install-multiple' does.",
        "Prints Success, or Failure [...] and exits with 1. Any other flag of the level's"
            + " 'pm install' is passed on."
      })
  static final class Install {
    @Option(
        names = "-r",
        description = "Replace an installed app. From API 28 that is the default.")
    boolean replace;

    @Option(names = "-t", description = "Allow a testOnly APK.")
    boolean test;

    @Option(names = "-d", description = "Ask to allow a lower version.")
    boolean downgrade;

    @Option(names = "-g", description = "Grant all runtime permissions.")
    boolean grant;

    @Option(names = "--user", paramLabel = "ID", description = "Install for this user only.")
    int user;

    @Option(names = "--no-streaming", description = "Push to /data/local/tmp, at any level.")
    boolean pushed;

    @Option(
        names = "--store",
        paramLabel = "PACKAGE",
        description = "Install silently as this installed app, which needs INSTALL_PACKAGES.")
    String store = "";

    @Parameters(
        paramLabel = "APK",
        description = "An APK, a base and its splits, or one .apks, .xapk or .apkm archive.")
    List<Path> apks = List.of();
  }

  @Command(
      name = "sideload",
      description =
          "Open an APK in the installer, as a tap on the file does, and answer its screens.")
  static final class Sideload {
    @Parameters(paramLabel = "APK", description = "The file.")
    @Nullable Path apk;
  }

  @Command(
      name = "pm",
      customSynopsis = "pmsim [OPTIONS] pm ARGUMENTS...",
      description = {
        "Run the level's own pm, with its text, streams and exit status.",
        "An APK path that is not on the device but is on the host is pushed first. 'pmsim pm' alone"
            + " lists what this level's pm can do."
      })
  static final class Pm {
    @Parameters(
        index = "0",
        paramLabel = "COMMAND",
        completionCandidates = PmWords.class,
        description = "Such as 'list packages -f', 'path PACKAGE' or 'uninstall PACKAGE'.")
    String command = "";
  }

  /** The subcommands of pm that are most often typed. */
  static final class PmWords extends ArrayList<String> {
    private static final long serialVersionUID = 1;

    PmWords() {
      super(
          List.of(
              ("list path dump install install-create install-write install-commit install-abandon"
                      + " install-existing uninstall clear enable disable disable-user hide unhide"
                      + " suspend unsuspend grant revoke create-user remove-user resolve-activity"
                      + " query-activities query-services query-receivers")
                  .split(" ")));
    }
  }

  @Command(
      name = "shell",
      customSynopsis = "pmsim [OPTIONS] shell [COMMAND...]",
      description = {
        "Run a command in the device's shell, or each line of stdin over one boot.",
        "It has pm, cmd, am, dumpsys, getprop, logcat, ls, cat and other file tools."
      })
  static final class Shell {}

  @Command(
      name = "push",
      customSynopsis = "pmsim push LOCAL... REMOTE",
      description = "Copy files or directories to the device, as 'adb push' does.")
  static final class Push {
    @Parameters(paramLabel = "LOCAL", description = "What to copy.")
    List<Path> sources = List.of();
  }

  @Command(
      name = "pull",
      customSynopsis = "pmsim pull REMOTE... [LOCAL]",
      description = {
        "Copy files or directories from the device, as 'adb pull' does.",
        "The shell user cannot read everything; see --as."
      })
  static final class Pull {}
}
