package dev.pmsim.cli.internal.shell;

import static dev.pmsim.platform.internal.Rule.MKSH;

import dev.pmsim.cli.internal.shell.process.Login;
import dev.pmsim.cli.internal.shell.process.ShellFiles;
import java.util.HashMap;
import java.util.Map;

/** What a shell remembers between commands. A subshell works on a copy. */
final class ShellState {
  private static final int MAX_NESTED_SHELLS = 100;

  private final Map<String, String> variables = new HashMap<>();
  private final int depth;
  private Login login;
  private String directory = "/";
  private int status;
  private boolean exited;

  ShellState(Login login) {
    this.login = login;
    this.depth = 0;
    variables.put("ANDROID_DATA", "/data");
    variables.put("ANDROID_ROOT", "/system");
    variables.put("EXTERNAL_STORAGE", "/sdcard");
    variables.put("HOME", "/");
    variables.put("PATH", "/system/bin");
    variables.put("SHELL", "/system/bin/sh");
    variables.put("TMPDIR", "/data/local/tmp");
  }

  private ShellState(ShellState parent) {
    login = parent.login;
    depth = parent.depth + 1;
    variables.putAll(parent.variables);
    directory = parent.directory;
    status = parent.status;
  }

  ShellState fork() {
    if (depth == MAX_NESTED_SHELLS) {
      throw new ShellException("can't fork - try again");
    }
    return new ShellState(this);
  }

  Login login() {
    return login;
  }

  void remount() {
    login = new Login(login.device(), login.uid(), login.observer(), true);
  }

  ShellFiles files() {
    return new ShellFiles(login, directory);
  }

  /** A variable's value; empty if it is not set. */
  String get(String name) {
    return switch (name) {
      case "?" -> Integer.toString(status);
      case "#" -> "0";
      case "0" -> "/system/bin/sh";
      case "PWD" -> directory;
      case "USER" -> login.nameOf(login.uid());
      case "USER_ID" -> Integer.toString(login.uid());
      default -> variables.getOrDefault(name, "");
    };
  }

  void set(String name, String value) {
    variables.put(name, value);
  }

  String directory() {
    return directory;
  }

  void setDirectory(String path) {
    variables.put("OLDPWD", directory);
    directory = path;
  }

  int status() {
    return status;
  }

  /** Records a status as a process would report it, in eight bits, and returns that. */
  int setStatus(int value) {
    status = value & 0xff;
    return status;
  }

  boolean hasExited() {
    return exited;
  }

  void exit() {
    exited = true;
  }

  /** Puts the shell's name before one of its own errors, where the level's shell does. */
  String error(String message) {
    return login.has(MKSH) ? "/system/bin/sh: " + message : message;
  }
}
