package dev.pmsim.cli.internal.shell.tools;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ServiceErrors;
import dev.pmsim.core.DeviceSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** {@code settings}. Its three namespaces are views of the device's one. */
public final class SettingsCommand {
  private static final List<String> NAMESPACES = List.of("system", "secure", "global");

  private SettingsCommand() {}

  public static int run(Invocation call) {
    List<String> words = new ArrayList<>(call.arguments());
    int user = words.indexOf("--user");
    if (user >= 0 && user <= 1 && user + 1 < words.size()) {
      if (Arguments.user(words.get(user + 1)) != 0) {
        throw new NotSimulated("another user's settings");
      }
      words.subList(user, user + 2).clear();
    }
    String verb = words.isEmpty() ? "help" : words.get(0);
    int operands =
        switch (verb) {
          case "list" -> 0;
          case "get", "delete" -> 1;
          case "put" -> 2;
          case "reset" -> throw new NotSimulated(verb);
          default -> -1;
        };
    if (operands < 0) {
      return refuse(call, "usage: settings get|put|delete|list system|secure|global [KEY [VALUE]]");
    } else if (words.size() > 1 && !NAMESPACES.contains(words.get(1).toLowerCase(Locale.ROOT))) {
      return refuse(call, "Invalid namespace '" + words.get(1) + "'");
    } else if (words.size() != operands + 2) {
      return refuse(call, words.size() < operands + 2 ? "Bad arguments" : "Too many arguments");
    }
    try {
      run(call, verb, words.subList(2, words.size()));
      return 0;
    } catch (SecurityException e) {
      return ServiceErrors.report(call, verb, e);
    }
  }

  private static void run(Invocation call, String verb, List<String> operands) {
    DeviceSettings settings = call.device().settings();
    if (verb.equals("list")) {
      settings.all().forEach((name, value) -> call.out().line(name + "=" + value));
      return;
    }
    Optional<String> before = settings.get(operands.get(0));
    if (verb.equals("get")) {
      call.out().line(before.orElse("null"));
      return;
    }
    call.login().enforce("android.permission.WRITE_SECURE_SETTINGS");
    settings.put(operands.get(0), verb.equals("put") ? operands.get(1) : null);
    if (verb.equals("delete")) {
      call.out().line("Deleted " + (before.isPresent() ? 1 : 0) + " rows");
    }
  }

  private static int refuse(Invocation call, String message) {
    call.err().line(message);
    return ServiceErrors.STATUS;
  }
}
