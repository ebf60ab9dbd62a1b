package dev.pmsim.cli.internal.shell;

import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;
import static dev.pmsim.platform.internal.Rule.SETTINGS_COMMAND;
import static dev.pmsim.platform.internal.Rule.SHELL_SAYS_INACCESSIBLE;
import static dev.pmsim.platform.internal.Rule.SM_COMMAND;

import dev.pmsim.cli.internal.shell.am.AmCommand;
import dev.pmsim.cli.internal.shell.dump.Dumpsys;
import dev.pmsim.cli.internal.shell.pm.PmCommand;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.cli.internal.shell.tools.CardCommands;
import dev.pmsim.cli.internal.shell.tools.Conditions;
import dev.pmsim.cli.internal.shell.tools.Df;
import dev.pmsim.cli.internal.shell.tools.Echo;
import dev.pmsim.cli.internal.shell.tools.FileTools;
import dev.pmsim.cli.internal.shell.tools.Grep;
import dev.pmsim.cli.internal.shell.tools.Logcat;
import dev.pmsim.cli.internal.shell.tools.Ls;
import dev.pmsim.cli.internal.shell.tools.SettingsCommand;
import dev.pmsim.cli.internal.shell.tools.SystemTools;
import dev.pmsim.cli.internal.shell.tools.TextTools;
import dev.pmsim.cli.internal.shell.tools.UsageException;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.PowerCut;
import java.util.List;

/** Finds a command by its name and runs it. */
final class Launcher {
  static final int NOT_FOUND = 127;

  private static final String BIN = "/system/bin/";

  private Launcher() {}

  static int launch(List<String> argv, ShellState state, ShellIo io) {
    Signal.checkInterrupt();
    if (argv.isEmpty()) {
      return 0;
    }
    String word = argv.get(0);
    String name = word.startsWith(BIN) ? word.substring(BIN.length()) : word;
    Output out = new Output(io.out());
    List<String> arguments = argv.subList(1, argv.size());
    Invocation call =
        new Invocation(
            state.login(), arguments, state.directory(), io.in(), out, out.sibling(io.err()));
    try {
      int status = runGuarded(name, call, state, io);
      out.flush();
      return status;
    } catch (Signal signal) {
      if (!(signal.getCause() instanceof DeviceFileException fullDisk)) {
        throw signal;
      }
      return complain(io, name + ": write: " + fullDisk.errno().text());
    }
  }

  /** Prints a line on stderr, outside any command, and returns 1. */
  static int complain(ShellIo io, String message) {
    Output err = new Output(io.err());
    err.line(message);
    err.flush();
    return 1;
  }

  private static int runGuarded(String name, Invocation call, ShellState state, ShellIo io) {
    try {
      return run(name, call, state, io);
    } catch (Signal signal) {
      throw signal;
    } catch (NotSimulated | UnsupportedOperationException | PowerCut e) {
      return call.fail("pmsim: " + name + ": " + e.getMessage());
    } catch (UsageException e) {
      return call.fail(name + ": " + e.getMessage());
    } catch (ShellException e) {
      return call.fail(state.error(String.valueOf(e.getMessage())));
    } catch (RuntimeException e) {
      return call.fail(name + ": " + e);
    }
  }

  private static int run(String name, Invocation call, ShellState state, ShellIo io) {
    return switch (name) {
      case "pm" -> PmCommand.pm(call);
      case "cmd" -> call.has(CMD_COMMAND) ? cmd(call) : notFound(name, call, state);
      case "am" -> AmCommand.run(call);
      case "dumpsys" -> Dumpsys.run(call);
      case "settings" ->
          call.has(SETTINGS_COMMAND) ? SettingsCommand.run(call) : notFound(name, call, state);
      case "sm" -> call.has(SM_COMMAND) ? CardCommands.sm(call) : notFound(name, call, state);
      case "vdc" -> CardCommands.vdc(call);
      case "getprop" -> SystemTools.getprop(call);
      case "id" -> SystemTools.id(call);
      case "whoami" -> SystemTools.whoami(call);
      case "reboot" -> SystemTools.reboot(call);
      case "sleep" -> SystemTools.sleep(call);
      case "logcat" -> Logcat.run(call);
      case "ls" -> Ls.run(call);
      case "df" -> Df.run(call);
      case "cat", "rm", "rmdir", "mkdir", "touch", "chmod", "cp", "mv" -> FileTools.run(name, call);
      case "grep", "egrep", "fgrep" -> Grep.run(name, call);
      case "head", "tail", "wc", "sort", "cut" -> TextTools.run(name, call);
      case "echo" -> Echo.run(call);
      case "test", "[" -> Conditions.run(name, call);
      case "true", ":" -> 0;
      case "false" -> 1;
      case "cd", "pwd", "exit", "logout", "export", "unset", "read", "exec", "sh" ->
          new Builtins(call, state, io).run(name);
      default -> notFound(name, call, state);
    };
  }

  private static int cmd(Invocation call) {
    if (call.arguments().isEmpty()) {
      call.err().line("cmd: No service specified; use -l to list all services");
      return 20;
    }
    String service = call.arguments().get(0);
    return switch (service) {
      case "package" -> PmCommand.cmdPackage(call.shifted());
      case "activity" -> AmCommand.run(call.shifted());
      case "settings" -> SettingsCommand.run(call.shifted());
      case "-l" -> {
        call.out().verbatim("Currently running services:\n  activity\n  package\n  settings\n");
        yield 0;
      }
      default -> {
        call.err().line("cmd: Can't find service: " + service);
        yield 20;
      }
    };
  }

  private static int notFound(String name, Invocation call, ShellState state) {
    if (isOnRealDevices(name)) {
      call.err().line("pmsim: " + name + " is not simulated");
    } else {
      String why = call.has(SHELL_SAYS_INACCESSIBLE) ? "inaccessible or not found" : "not found";
      call.err().line(state.error(name + ": " + why));
    }
    return NOT_FOUND;
  }

  private static boolean isOnRealDevices(String name) {
    String names =
        " . alias appops awk basename bmgr break chown content continue date dd dirname dpm du env"
            + " eval find getenforce input kill ln log md5sum monkey mount printf ps readlink"
            + " realpath return run-as screencap sed service set setprop sha1sum sha256sum shift"
            + " source start stat stop svc tee top tr trap umask uname uniq uptime which wm xargs ";
    return names.contains(" " + name + " ");
  }
}
