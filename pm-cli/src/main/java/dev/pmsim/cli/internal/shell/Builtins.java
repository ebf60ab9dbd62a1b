package dev.pmsim.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.cli.internal.shell.tools.Flags;
import dev.pmsim.cli.internal.shell.tools.Lines;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.internal.Access;
import dev.pmsim.fs.internal.DevicePaths;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The commands that change the shell itself. */
record Builtins(Invocation call, ShellState state, ShellIo io) {
  private static final int MAX_SCRIPT_BYTES = 1 << 20;

  int run(String name) {
    List<String> arguments = call.arguments();
    switch (name) {
      case "cd" -> changeDirectory(arguments.isEmpty() ? state.get("HOME") : arguments.get(0));
      case "pwd" -> call.out().line(state.directory());
      case "export" -> export();
      case "unset" -> arguments.forEach(variable -> state.set(variable, ""));
      case "read" -> {
        return read();
      }
      case "sh" -> {
        return new Interpreter(state.fork()).run(script(), io);
      }
      case "exec" -> {
        if (arguments.isEmpty()) {
          throw new NotSimulated("exec without a command");
        }
        int status = Launcher.launch(arguments, state.fork(), io);
        state.exit();
        return status;
      }
      default -> {
        return exit();
      }
    }
    return 0;
  }

  private void changeDirectory(String word) {
    String name = word.equals("-") ? state.get("OLDPWD") : word;
    String path = name;
    try {
      ShellFiles files = call.files();
      path = DevicePaths.normalize(files.absolute(name));
      if (!files.allows(files.stat(path + "/"), Access.SEARCH)) {
        throw new DeviceFileException(Errno.EACCES, path);
      }
      state.setDirectory(path);
    } catch (DeviceFileException e) {
      throw new ShellException("cd: " + path + ": " + e.errno().text());
    }
  }

  private void export() {
    for (String argument : call.arguments()) {
      int equals = argument.indexOf('=');
      if (equals > 0) {
        state.set(argument.substring(0, equals), argument.substring(equals + 1));
      }
    }
  }

  private int exit() {
    state.exit();
    try {
      return call.arguments().isEmpty()
          ? state.status()
          : Integer.parseInt(call.arguments().get(0));
    } catch (NumberFormatException e) {
      throw new ShellException("exit: " + call.arguments().get(0) + ": bad number");
    }
  }

  /** Always as with {@code -r}. The last variable gets the rest of the line. */
  private int read() {
    List<String> names = Flags.parse(call.arguments(), "r", "").operands();
    String line = Lines.unbuffered(call.in());
    String[] fields = (line == null ? "" : line).strip().split("[ \t]+", Math.max(1, names.size()));
    for (int i = 0; i < Math.max(1, names.size()); i++) {
      state.set(names.isEmpty() ? "REPLY" : names.get(i), i < fields.length ? fields[i] : "");
    }
    return line == null ? 1 : 0;
  }

  private String script() {
    Flags flags = Flags.parse(call.arguments(), "c", "");
    if (flags.operands().size() != 1) {
      throw new NotSimulated("anything but `sh -c LINE` and `sh FILE`");
    }
    String operand = flags.operands().get(0);
    if (flags.has('c')) {
      return operand;
    }
    try (InputStream in = call.files().read(operand)) {
      byte[] script = in.readNBytes(MAX_SCRIPT_BYTES);
      if (in.read() >= 0) {
        throw new DeviceFileException(Errno.EFBIG, operand);
      }
      return new String(script, UTF_8);
    } catch (IOException e) {
      throw new ShellException(operand + ": " + ShellFiles.reason(e));
    }
  }
}
