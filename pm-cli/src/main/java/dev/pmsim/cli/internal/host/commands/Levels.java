package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the values of {@code --api}. */
final class Levels {
  private static final Pattern RANGE = Pattern.compile("([0-9]{1,4})(?:(-)([0-9]{1,4})?)?");

  private Levels() {}

  static Platform one(int api) {
    try {
      return new Platform(api);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage(CommandFailure.describe(e));
    }
  }

  /** Takes {@code 28}, {@code 21-36}, {@code 30-}, or several of them with commas between. */
  static NavigableSet<Integer> parse(String text) {
    NavigableSet<Integer> levels = new TreeSet<>();
    for (String part : text.split(",", -1)) {
      Matcher range = RANGE.matcher(part.strip());
      if (!range.matches()) {
        throw CommandFailure.usage(
            "--api takes levels such as 28, 21-36 or 23,28,34-, not '" + text + "'");
      }
      int first = one(Integer.parseInt(range.group(1))).api();
      int open = range.group(2) == null ? first : ApiRange.ALL.last();
      int last = range.group(3) == null ? open : one(Integer.parseInt(range.group(3))).api();
      if (first > last) {
        throw CommandFailure.usage("--api " + part + " is empty; the lower level goes first");
      }
      IntStream.rangeClosed(first, last).forEach(levels::add);
    }
    return levels;
  }
}
