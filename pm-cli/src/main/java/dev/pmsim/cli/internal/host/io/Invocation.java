package dev.pmsim.cli.internal.host.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A command line, split into the global options and the command. This is done by hand because
 * loading picocli takes longer than all of {@code pm list packages} may.
 *
 * @param words the command's name and its own arguments
 */
public record Invocation(Map<GlobalOption, String> options, List<String> words) {

  /** Global options may also follow the command, unless its arguments belong to the device. */
  public static Invocation parse(List<String> arguments) {
    Map<GlobalOption, String> options = new HashMap<>();
    List<String> words = new ArrayList<>();
    boolean verbatim = false;
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      int equals = word.indexOf('=');
      GlobalOption option =
          verbatim ? null : GlobalOption.forFlag(equals < 0 ? word : word.substring(0, equals));
      if (option == null) {
        verbatim |= word.equals("--") || (words.isEmpty() && takesDeviceArguments(word));
        words.add(word);
      } else if (option == GlobalOption.DEBUG) {
        if (!words.isEmpty()) {
          throw CommandFailure.usage("--debug goes before the command");
        }
      } else {
        options.put(option, value(option, equals < 0 ? null : word.substring(equals + 1), rest));
      }
    }
    return new Invocation(Collections.unmodifiableMap(options), List.copyOf(words));
  }

  public String command() {
    return words.isEmpty() ? "" : words.get(0);
  }

  public List<String> arguments() {
    return words.subList(Math.min(1, words.size()), words.size());
  }

  public boolean has(GlobalOption option) {
    return options.containsKey(option);
  }

  public @Nullable String value(GlobalOption option) {
    return options.get(option);
  }

  /** Whether the arguments are the device's to read, and the output the device's alone. */
  public boolean isForTheDevice() {
    return takesDeviceArguments(command());
  }

  public boolean asksForTrace() {
    return has(GlobalOption.TRACE) || has(GlobalOption.TRACE_OUT);
  }

  public boolean asksForHelp() {
    List<String> own = arguments();
    if (isForTheDevice() && own.size() > 1) {
      return false;
    }
    return own.contains("--help") || own.contains("-h");
  }

  private static boolean takesDeviceArguments(String command) {
    return command.equals("pm") || command.equals("shell");
  }

  private static String value(
      GlobalOption option, @Nullable String attached, Iterator<String> rest) {
    if (option.label().isEmpty()) {
      if (attached != null) {
        throw CommandFailure.usage(option.flag() + " takes no value");
      }
      return "";
    }
    String value = attached != null ? attached : rest.hasNext() ? rest.next() : "";
    if (value.isEmpty()) {
      throw CommandFailure.usage(option.flag() + " needs a value: " + option.label());
    }
    return value;
  }
}
