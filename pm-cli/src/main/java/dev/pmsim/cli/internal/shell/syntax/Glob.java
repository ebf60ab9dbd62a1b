package dev.pmsim.cli.internal.shell.syntax;

import org.jspecify.annotations.Nullable;

/** One path segment's pattern: {@code *}, {@code ?}, {@code [a-z]}, and backslash to quote. */
public final class Glob {
  private static final String SPECIAL = "\\*?[]";

  private Glob() {}

  /** Returns a pattern that matches only this text. */
  public static String quote(String text) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      pattern.append(SPECIAL.indexOf(c) >= 0 ? "\\" : "").append(c);
    }
    return pattern.toString();
  }

  /** The one text that a pattern matches; null if it has a wildcard. */
  public static @Nullable String literal(String pattern) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '*' || c == '?' || (c == '[' && endOfSet(pattern, i) > 0)) {
        return null;
      }
      text.append(c == '\\' && i + 1 < pattern.length() ? pattern.charAt(++i) : c);
    }
    return text.toString();
  }

  /** Backtracks only to the latest star, so no pattern takes more than quadratic time. */
  public static boolean matches(String pattern, String name) {
    int p = 0;
    int afterStar = -1;
    int starReach = 0;
    for (int n = 0; n < name.length(); ) {
      if (pattern.startsWith("*", p)) {
        afterStar = ++p;
        starReach = n;
        continue;
      }
      int next = p < pattern.length() ? matchOne(pattern, p, name.charAt(n)) : -1;
      if (next >= 0) {
        p = next;
        n++;
      } else if (afterStar >= 0) {
        p = afterStar;
        n = ++starReach;
      } else {
        return false;
      }
    }
    while (pattern.startsWith("*", p)) {
      p++;
    }
    return p == pattern.length();
  }

  /** The index after the element at {@code p} if it matches the character, and otherwise -1. */
  private static int matchOne(String pattern, int p, char c) {
    char first = pattern.charAt(p);
    int end = first == '[' ? endOfSet(pattern, p) : -1;
    if (end > 0) {
      return setHolds(pattern.substring(p + 1, end), c) ? end + 1 : -1;
    } else if (first == '\\' && p + 1 < pattern.length()) {
      return pattern.charAt(p + 1) == c ? p + 2 : -1;
    }
    return first == '?' || first == c ? p + 1 : -1;
  }

  private static int endOfSet(String pattern, int open) {
    return pattern.indexOf(']', open + (pattern.startsWith("!", open + 1) ? 3 : 2));
  }

  private static boolean setHolds(String set, char c) {
    boolean negated = set.startsWith("!");
    for (int i = negated ? 1 : 0; i < set.length(); i++) {
      char low = set.charAt(i);
      char high = low;
      if (i + 2 < set.length() && set.charAt(i + 1) == '-') {
        i += 2;
        high = set.charAt(i);
      }
      if (c >= low && c <= high) {
        return !negated;
      }
    }
    return negated;
  }
}
