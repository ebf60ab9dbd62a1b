package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.cli.internal.shell.ShellIo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Connects a device shell to a stream: {@code shell:}, {@code exec:} and {@code abb:}. */
final class ShellService {
  private static final int MAX_COMMAND = Connection.MAX_SERVICE_NAME;
  private static final int MAX_HISTORY = 100;

  /** Something that runs on standard streams and has an exit status. */
  private interface Program {
    int run(ShellIo io) throws IOException;
  }

  private ShellService() {}

  static Service of(DeviceShell shell, ShellRequest request) {
    String command = request.command();
    if (request.terminal()) {
      return on(
          request.packets(), io -> onTerminal(shell, command, new Terminal(io.in(), io.out())));
    }
    return on(
        request.packets(), io -> command.isEmpty() ? runScript(shell, io) : shell.run(command, io));
  }

  /** Calls a system service as {@code cmd} would, with no shell to split the arguments. */
  static Service ofBinderCall(DeviceShell shell, String nulSeparated, boolean packets) {
    List<String> argv =
        Stream.of(("cmd\0" + nulSeparated).split("\0")).filter(word -> !word.isEmpty()).toList();
    return on(packets, io -> shell.exec(argv, io));
  }

  private static Service on(boolean packets, Program program) {
    if (!packets) {
      return (in, out) -> program.run(new ShellIo(in, out, out));
    }
    return (in, out) -> {
      ShellPackets streams = new ShellPackets(in, out);
      streams.exit(program.run(new ShellIo(streams.stdin, streams.stdout, streams.stderr)));
    };
  }

  private static int onTerminal(DeviceShell shell, String command, Terminal terminal)
      throws IOException {
    ShellIo io = new ShellIo(terminal.stdin, terminal.stdout, terminal.stdout);
    if (!command.isEmpty()) {
      int status = shell.run(command, io);
      return terminal.takeInterrupt() ? Terminal.INTERRUPTED : status;
    }
    List<String> history = new ArrayList<>();
    int status = 0;
    String pending = "";
    while (!shell.hasExited()) {
      String line = terminal.readLine(pending.isEmpty() ? shell.prompt() : "> ", history);
      if (line == null) {
        break;
      }
      remember(history, line);
      pending = terminal.takeInterrupt() ? "" : pending + line + "\n";
      if (!needsMore(pending)) {
        status = pending.isBlank() ? status : shell.run(pending, io);
        status = terminal.takeInterrupt() ? Terminal.INTERRUPTED : status;
        pending = "";
      }
    }
    return status;
  }

  private static void remember(List<String> history, String line) {
    if (!line.isBlank()) {
      history.add(line);
    }
    if (history.size() > MAX_HISTORY) {
      history.remove(0);
    }
  }

  /** Reads no further than each command's end: what follows may be that command's input. */
  private static int runScript(DeviceShell shell, ShellIo io) throws IOException {
    ByteArrayOutputStream pending = new ByteArrayOutputStream();
    int status = 0;
    for (int next = 0; next >= 0 && !shell.hasExited(); ) {
      next = io.in().read();
      if (pending.size() >= MAX_COMMAND) {
        io.err().write(("sh: a command is limited to " + MAX_COMMAND + " bytes\n").getBytes(UTF_8));
        return 1;
      }
      pending.write(next < 0 ? '\n' : next);
      if (next < 0 || (next == '\n' && !needsMore(pending.toString(UTF_8)))) {
        String text = pending.toString(UTF_8);
        status = text.isBlank() ? status : shell.run(text, io);
        pending.reset();
      }
    }
    return status;
  }

  /** {@code text} is empty or ends in a newline. */
  private static boolean needsMore(String text) {
    return !text.isEmpty()
        && text.length() <= MAX_COMMAND
        && DeviceShell.isIncomplete(text.substring(0, text.length() - 1));
  }
}
