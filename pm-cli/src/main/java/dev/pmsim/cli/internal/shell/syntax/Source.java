package dev.pmsim.cli.internal.shell.syntax;

/** A position in a script. */
final class Source {
  static final int END = -1;

  private static final int MAX_DEPTH = 64;
  private static final String DELIMITERS = " \t\n;&|<>()";

  private final String text;
  private int position;
  private int depth;
  private int lastContinuation = -1;

  Source(String text) {
    this.text = text;
  }

  /** Another text that is nested as deeply as this position. */
  Source nested(String inner) {
    Source source = new Source(inner);
    source.depth = depth;
    return source;
  }

  void descend() throws SyntaxException {
    if (++depth > MAX_DEPTH) {
      throw SyntaxException.notSimulated("nesting deeper than " + MAX_DEPTH);
    }
  }

  void ascend() {
    depth--;
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    return position + ahead < text.length() ? text.charAt(position + ahead) : END;
  }

  char next() {
    return text.charAt(position++);
  }

  boolean at(String token) {
    return text.startsWith(token, position);
  }

  boolean take(String token) {
    boolean found = at(token);
    position += found ? token.length() : 0;
    return found;
  }

  /** Takes a backslash and a newline, which join two lines. */
  boolean takeContinuation() {
    boolean found = take("\\\n");
    lastContinuation = found ? position : lastContinuation;
    return found;
  }

  boolean endsInContinuation() {
    return lastContinuation == text.length();
  }

  boolean atDelimiter() {
    return isDelimiter(peek());
  }

  boolean atKeyword(String keyword) {
    return at(keyword) && isDelimiter(peek(keyword.length()));
  }

  boolean takeKeyword(String keyword) {
    return atKeyword(keyword) && take(keyword);
  }

  /** The variable name that starts here; empty if none does. */
  String peekName() {
    int length = 0;
    while (isLetter(peek(length)) || (length > 0 && isDigit(peek(length)))) {
      length++;
    }
    return text.substring(position, position + length);
  }

  String takeName() {
    String name = peekName();
    position += name.length();
    return name;
  }

  /** Skips spaces, continued lines and a comment, but no newline. */
  void skipBlanks() {
    boolean skipped = true;
    while (skipped) {
      skipped = take(" ") || take("\t") || takeContinuation();
    }
    if (peek() == '#') {
      while (peek() != END && peek() != '\n') {
        position++;
      }
    }
  }

  void skipBlankLines() {
    do {
      skipBlanks();
    } while (take("\n"));
  }

  SyntaxException unexpected() {
    if (peek() == END) {
      return SyntaxException.endsEarly("syntax error: unexpected EOF");
    }
    String name = peekName();
    String token = name.isEmpty() ? Character.toString(text.codePointAt(position)) : name;
    return SyntaxException.unexpected(peek() == '\n' ? "newline" : token);
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(int c) {
    return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDelimiter(int c) {
    return c == END || DELIMITERS.indexOf(c) >= 0;
  }
}
