package dev.pmsim.cli.internal.shell.tools;

import dev.pmsim.cli.internal.shell.process.NotSimulated;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * A Unix tool's command line. Flags combine, and may follow operands.
 *
 * @param values by flag; an empty string for each use of one that takes no value
 */
public record Flags(Map<Character, List<String>> values, List<String> operands) {
  /**
   * Reads a command line. Any other flag is reported as not simulated.
   *
   * @param plain the flags that take no value
   * @param valued the flags that take one
   */
  public static Flags parse(List<String> words, String plain, String valued) {
    Map<Character, List<String>> values = new HashMap<>();
    List<String> operands = new ArrayList<>();
    Iterator<String> rest = words.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      if (word.equals("--")) {
        rest.forEachRemaining(operands::add);
      } else if (word.startsWith("--")) {
        throw new NotSimulated(word);
      } else if (word.startsWith("-") && word.length() > 1) {
        for (int i = 1; i < word.length(); i++) {
          char flag = word.charAt(i);
          List<String> uses = values.computeIfAbsent(flag, unused -> new ArrayList<>());
          if (valued.indexOf(flag) >= 0) {
            uses.add(i + 1 < word.length() ? word.substring(i + 1) : next(rest, flag));
            break;
          } else if (plain.indexOf(flag) < 0) {
            throw new NotSimulated("-" + flag);
          }
          uses.add("");
        }
      } else {
        operands.add(word);
      }
    }
    return new Flags(values, operands);
  }

  public boolean has(char flag) {
    return values.containsKey(flag);
  }

  List<String> all(char flag) {
    return values.getOrDefault(flag, List.of());
  }

  String last(char flag, String otherwise) {
    List<String> uses = all(flag);
    return uses.isEmpty() ? otherwise : uses.get(uses.size() - 1);
  }

  int count(char flag, int otherwise) {
    String text = last(flag, Integer.toString(otherwise));
    if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) > Integer.MAX_VALUE) {
      throw new UsageException("not integer: " + text);
    }
    return Integer.parseInt(text);
  }

  private static String next(Iterator<String> rest, char flag) {
    if (!rest.hasNext()) {
      throw new UsageException("Missing argument to -" + flag);
    }
    return rest.next();
  }
}
