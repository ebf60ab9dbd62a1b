package dev.pmsim.cli.internal.shell.tools;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.Access;
import java.util.List;

/** {@code test} and {@code [}, with one condition. */
public final class Conditions {
  private Conditions() {}

  public static int run(String name, Invocation call) {
    List<String> words = call.arguments();
    if (name.equals("[")) {
      if (words.isEmpty() || !words.get(words.size() - 1).equals("]")) {
        call.err().line("[: missing ]");
        return 2;
      }
      words = words.subList(0, words.size() - 1);
    }
    boolean negated = words.size() > 1 && words.get(0).equals("!");
    return holds(call, negated ? words.subList(1, words.size()) : words) == negated ? 1 : 0;
  }

  private static boolean holds(Invocation call, List<String> words) {
    return switch (words.size()) {
      case 0 -> false;
      case 1 -> !words.get(0).isEmpty();
      case 2 -> unary(call.files(), words.get(0), words.get(1));
      case 3 -> binary(words.get(0), words.get(1), words.get(2));
      default -> throw new NotSimulated("more than one condition");
    };
  }

  private static boolean unary(ShellFiles files, String operator, String operand) {
    if (operator.equals("-z") || operator.equals("-n")) {
      return operand.isEmpty() == operator.equals("-z");
    }
    FileStat file = files.find(operand);
    return switch (operator) {
      case "-e" -> file != null;
      case "-f" -> file != null && file.isFile();
      case "-d" -> file != null && file.isDirectory();
      case "-s" -> file != null && (file.isDirectory() || file.size() > 0);
      case "-r" -> file != null && files.allows(file, Access.READ);
      case "-x" -> file != null && files.allows(file, Access.SEARCH);
      default -> throw new NotSimulated(operator);
    };
  }

  private static boolean binary(String left, String operator, String right) {
    return switch (operator) {
      case "=", "==" -> left.equals(right);
      case "!=" -> !left.equals(right);
      case "-eq" -> number(left) == number(right);
      case "-ne" -> number(left) != number(right);
      case "-lt" -> number(left) < number(right);
      case "-le" -> number(left) <= number(right);
      case "-gt" -> number(left) > number(right);
      case "-ge" -> number(left) >= number(right);
      default -> throw new NotSimulated(operator);
    };
  }

  private static long number(String text) {
    if (!text.strip().matches("[-+]?[0-9]{1,18}")) {
      throw new UsageException(text + ": bad number");
    }
    return Long.parseLong(text.strip());
  }
}
