package dev.pmsim.content.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The glob of {@code android:pathAdvancedPattern}: a row of character classes, each with a count.
 * Each takes all that it can and gives nothing back, so {@code .*x} matches nothing.
 */
public final class AdvancedGlob {
  /** Android compiles into 2048 cells, and wants three free before it reads on. */
  private static final int MAX_CELLS = 2045;

  private final List<Term> terms;

  private AdvancedGlob(List<Term> terms) {
    this.terms = List.copyOf(terms);
  }

  /** Throws {@link IllegalArgumentException}, with Android's message, for a malformed pattern. */
  public static AdvancedGlob compile(String pattern) {
    return new AdvancedGlob(new Reader(pattern).readTerms());
  }

  public boolean matches(String text) {
    int at = 0;
    for (Term term : terms) {
      int start = at;
      while (at < text.length() && at - start < term.max && term.accepts(text.charAt(at))) {
        at++;
      }
      if (at - start < term.min) {
        return false;
      }
    }
    return at == text.length();
  }

  /** {@code bounds} holds the first and last character of each range, in pairs. */
  private record Term(String bounds, boolean negated, int min, int max) {
    boolean accepts(char c) {
      for (int i = 0; i + 1 < bounds.length(); i += 2) {
        if (bounds.charAt(i) <= c && c <= bounds.charAt(i + 1)) {
          return !negated;
        }
      }
      return negated;
    }
  }

  private static final class Reader {
    private final String pattern;
    private final List<Term> terms = new ArrayList<>();
    private int at;
    private int cells;
    private boolean mayRepeat;

    Reader(String pattern) {
      this.pattern = pattern;
    }

    List<Term> readTerms() {
      while (at < pattern.length()) {
        char c = next();
        switch (c) {
          case '[' -> readSet();
          case '.' -> add("", true);
          case '*' -> repeat(0, Integer.MAX_VALUE);
          case '+' -> repeat(1, Integer.MAX_VALUE);
          case '{' -> readCount();
          case '}' -> {} // Android drops a stray closing brace.
          default -> add(String.valueOf(unescape(c)).repeat(2), false);
        }
      }
      return terms;
    }

    private void readSet() {
      boolean negated = skip('^');
      StringBuilder bounds = new StringBuilder();
      cells++;
      while (true) {
        require(at < pattern.length(), "Set was not terminated!");
        char c = next();
        if (c == ']') {
          break;
        }
        char bound = unescape(c);
        bounds.append(bound);
        cells++;
        boolean endsRange = bounds.length() % 2 == 0;
        boolean dashIsLast = at + 1 >= pattern.length() || pattern.charAt(at + 1) == ']';
        if (!endsRange && (dashIsLast || !skip('-'))) {
          bounds.append(bound);
          cells++;
        }
      }
      require(!bounds.isEmpty(), "You must define characters in a set.");
      add(bounds.toString(), negated);
    }

    private void readCount() {
      requireTerm();
      int close = pattern.indexOf('}', at);
      require(close >= 0, "Range not ended with '}'");
      String count = pattern.substring(at, close);
      int comma = count.indexOf(',');
      int min = number(comma < 0 ? count : count.substring(0, comma));
      int max =
          comma == count.length() - 1 ? Integer.MAX_VALUE : number(count.substring(comma + 1));
      require(min <= max, "Range quantifier minimum is greater than maximum");
      cells += 3;
      at = close + 1;
      repeat(min, max);
    }

    private static int number(String digits) {
      try {
        return Integer.parseInt(digits);
      } catch (NumberFormatException e) {
        throw new IllegalArgumentException("Range number format incorrect", e);
      }
    }

    private void add(String bounds, boolean negated) {
      terms.add(new Term(bounds, negated, 1, 1));
      cells++;
      mayRepeat = true;
    }

    private void repeat(int min, int max) {
      requireTerm();
      Term last = terms.remove(terms.size() - 1);
      terms.add(new Term(last.bounds, last.negated, min, max));
      cells++;
      mayRepeat = false;
    }

    private char next() {
      require(cells <= MAX_CELLS, "Pattern is too large!");
      return pattern.charAt(at++);
    }

    private char unescape(char c) {
      if (c != '\\') {
        return c;
      }
      require(at < pattern.length(), "Escape found at end of pattern!");
      return pattern.charAt(at++);
    }

    private boolean skip(char c) {
      boolean found = at < pattern.length() && pattern.charAt(at) == c;
      at += found ? 1 : 0;
      return found;
    }

    private void requireTerm() {
      require(mayRepeat, "Modifier must follow a token.");
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
