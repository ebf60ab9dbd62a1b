package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.CMD_INSTALL_STREAMS_ONLY;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.PM_EXIT_STATUS;
import static dev.pmsim.platform.internal.Rule.PM_GRANT;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.core.PackageManager;
import dev.pmsim.platform.internal.Rule;

/**
 * One run of a pm subcommand.
 *
 * @param args what follows the subcommand's name
 * @param inService whether the service runs it, and not the stand-alone tool
 */
record Pm(Invocation call, Arguments args, boolean inService) {
  boolean has(Rule rule) {
    return call.has(rule);
  }

  /** For a few levels the service takes an APK only on stdin. */
  boolean readsFiles() {
    return !inService || !has(CMD_INSTALL_STREAMS_ONLY);
  }

  PackageManager packages() {
    return call.login().packageManager();
  }

  PackageManager packages(int userId) {
    return packages().forUser(Arguments.oneUser(userId));
  }

  ShellObserver observer() {
    return call.login().observer();
  }

  /** Prints a line on stdout, and returns the status of success. */
  int print(String line) {
    call.out().line(line);
    return 0;
  }

  /** Prints a result that the oldest levels send to stderr. */
  int report(String line) {
    (has(PM_EXIT_STATUS) ? call.out() : call.err()).line(line);
    return 0;
  }

  /** Prints on stderr; the oldest levels add their usage. */
  int error(String message) {
    return has(PM_GRANT) ? call.fail(message) : errorWithUsage(message);
  }

  /** Prints on stderr; the stand-alone tool adds its usage. */
  int errorWithUsage(String message) {
    call.err().line(message);
    if (!inService) {
      Usage.print(this);
    }
    return 1;
  }

  /** An error that the service prints on stdout, with its own status, and the tool on stderr. */
  int refuse(String message, int serviceStatus) {
    if (!inService) {
      return error(message);
    }
    print(message);
    return serviceStatus;
  }

  int unknownOption(String option, int serviceStatus) {
    return refuse("Error: Unknown option: " + option, serviceStatus);
  }

  /** Reads {@code [--user N]}. As in Android, any other first option is dropped. */
  int leadingUser() {
    if (has(MULTI_USER) && "--user".equals(args.nextOption())) {
      return args.nextUser();
    }
    return 0;
  }
}
