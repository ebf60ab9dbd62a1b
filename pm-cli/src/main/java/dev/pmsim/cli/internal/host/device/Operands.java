package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import java.util.ArrayList;
import java.util.List;

/** Reads the arguments of a command that has no options of its own. */
final class Operands {
  private Operands() {}

  static List<String> of(String command, List<String> arguments) {
    List<String> operands = new ArrayList<>();
    boolean literal = false;
    for (String word : arguments) {
      if (literal || !word.startsWith("-")) {
        operands.add(word);
      } else if (word.equals("--")) {
        literal = true;
      } else {
        throw CommandFailure.usage(command + " has no option " + word);
      }
    }
    return operands;
  }
}
