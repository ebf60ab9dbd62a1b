package dev.pmsim.testing;

import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Matches device paths, whose random parts a test cannot know. */
final class Wildcards {
  private Wildcards() {}

  /** {@code *} stands for any part of one name, and {@code **} for anything. */
  static boolean matches(String pattern, String path) {
    StringJoiner regex = new StringJoiner(".*");
    for (String part : pattern.split("\\*\\*", -1)) {
      StringJoiner names = new StringJoiner("[^/]*");
      for (String literal : part.split("\\*", -1)) {
        names.add(Pattern.quote(literal));
      }
      regex.add(names.toString());
    }
    return Pattern.compile(regex.toString(), Pattern.DOTALL).matcher(path).matches();
  }
}
