package dev.pmsim.cli.internal.shell.tools;

/** Rewrites a POSIX regular expression in Java's syntax. */
final class PosixRegex {
  /** Operators in an extended expression, and in a basic one only after a backslash. */
  private static final String EXTENDED_OPERATORS = "+?|(){}";

  private PosixRegex() {}

  static String toJava(String posix, boolean extended) {
    StringBuilder java = new StringBuilder();
    for (int i = 0; i < posix.length(); i++) {
      char c = posix.charAt(i);
      boolean escaped = c == '\\' && i + 1 < posix.length();
      c = escaped ? posix.charAt(++i) : c;
      if (EXTENDED_OPERATORS.indexOf(c) >= 0) {
        java.append(escaped == extended ? "\\" : "").append(c);
      } else if (escaped) {
        java.append(escape(c));
      } else if (c == '[') {
        i = copyBracket(posix, i, java);
      } else {
        java.append(isLiteralHere(posix, i, extended) ? "\\" : "").append(c);
      }
    }
    return java.toString();
  }

  private static String escape(char c) {
    if (c == '<' || c == '>') {
      return "\\b";
    }
    return Character.isLetter(c) && "wWsSbB".indexOf(c) < 0 ? String.valueOf(c) : "\\" + c;
  }

  /** A first star repeats nothing, and a basic expression's anchors work only at its ends. */
  private static boolean isLiteralHere(String posix, int i, boolean extended) {
    boolean first = i == 0 || posix.startsWith("\\(", i - 2) || posix.startsWith("\\|", i - 2);
    boolean last =
        i == posix.length() - 1 || posix.startsWith("\\)", i + 1) || posix.startsWith("\\|", i + 1);
    return switch (posix.charAt(i)) {
      case '*' -> i == 0;
      case '^' -> !extended && !first;
      case '$' -> !extended && !last;
      default -> false;
    };
  }

  /** Returns the index of the closing bracket. */
  private static int copyBracket(String posix, int open, StringBuilder java) {
    int first = posix.startsWith("^", open + 1) ? open + 2 : open + 1;
    java.append(posix, open, first);
    for (int i = first; i < posix.length(); i++) {
      char c = posix.charAt(i);
      int endOfClass = posix.startsWith("[:", i) ? posix.indexOf(":]", i + 3) : -1;
      if (endOfClass > 0) {
        String name = posix.substring(i + 2, endOfClass);
        String capitalized = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        java.append("\\p{").append(name.equals("xdigit") ? "XDigit" : capitalized).append('}');
        i = endOfClass + 1;
      } else if (c == ']' && i > first) {
        java.append(c);
        return i;
      } else {
        java.append("[]\\&".indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    return posix.length();
  }
}
