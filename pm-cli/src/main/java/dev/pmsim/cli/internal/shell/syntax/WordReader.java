package dev.pmsim.cli.internal.shell.syntax;

import java.util.ArrayList;
import java.util.List;

/** Reads one word, with its quotes, escapes, variables and substitutions. */
final class WordReader {
  private static final String SPECIAL_VARIABLES = "?$#@*!-0123456789";

  private final Source source;
  private final List<Word.Part> parts = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private boolean textIsQuoted;

  private WordReader(Source source) {
    this.source = source;
  }

  /** Reads up to the next delimiter that is not quoted. */
  static Word read(Source source) throws SyntaxException {
    WordReader reader = new WordReader(source);
    while (!source.atDelimiter()) {
      if (!source.takeContinuation()) {
        reader.readUnquoted();
      }
    }
    reader.endText();
    return new Word(List.copyOf(reader.parts));
  }

  private void readUnquoted() throws SyntaxException {
    char c = source.next();
    switch (c) {
      case '\'' -> readSingleQuoted();
      case '"' -> readDoubleQuoted();
      case '$' -> readDollar(false);
      case '`' -> readBackquoted(false);
      case '\\' -> append(source.peek() == Source.END ? c : source.next(), true);
      default -> append(c, false);
    }
  }

  private void readSingleQuoted() throws SyntaxException {
    keepEvenIfEmpty("'");
    for (char c = nextInQuotes(); c != '\''; c = nextInQuotes()) {
      append(c, true);
    }
  }

  private void readDoubleQuoted() throws SyntaxException {
    keepEvenIfEmpty("\"");
    for (char c = nextInQuotes(); c != '"'; c = nextInQuotes()) {
      if (c == '$') {
        readDollar(true);
      } else if (c == '`') {
        readBackquoted(true);
      } else if (c != '\\' || !source.take("\n")) {
        append(unescaped(c, "$`\"\\"), true);
      }
    }
  }

  private void readBackquoted(boolean quoted) throws SyntaxException {
    StringBuilder script = new StringBuilder();
    for (char c = nextInQuotes(); c != '`'; c = nextInQuotes()) {
      script.append(unescaped(c, "$`\\"));
    }
    add(new Word.Substitution(new Parser(source.nested(script.toString())).whole(), quoted));
  }

  private void readDollar(boolean quoted) throws SyntaxException {
    if (source.at("((")) {
      throw SyntaxException.notSimulated("$(( ))");
    } else if (!quoted && source.at("'")) {
      throw SyntaxException.notSimulated("$'...'");
    } else if (source.take("(")) {
      add(new Word.Substitution(new Parser(source).parenthesized(), quoted));
    } else if (source.take("{")) {
      String name = variableName();
      if (nextInQuotes() != '}' || name.isEmpty()) {
        throw SyntaxException.notSimulated("${ } with anything but a name");
      }
      add(new Word.Variable(name, quoted));
    } else {
      String name = variableName();
      if (name.isEmpty()) {
        append('$', quoted);
      } else {
        add(new Word.Variable(name, quoted));
      }
    }
  }

  private String variableName() {
    return isOneOf(SPECIAL_VARIABLES) ? String.valueOf(source.next()) : source.takeName();
  }

  private char unescaped(char c, String escapable) {
    return c == '\\' && isOneOf(escapable) ? source.next() : c;
  }

  private boolean isOneOf(String characters) {
    return source.peek() != Source.END && characters.indexOf(source.peek()) >= 0;
  }

  private char nextInQuotes() throws SyntaxException {
    if (source.peek() == Source.END) {
      throw SyntaxException.endsEarly("no closing quote");
    }
    return source.next();
  }

  private void keepEvenIfEmpty(String closingQuote) {
    if (source.at(closingQuote)) {
      add(new Word.Text("", true));
    }
  }

  private void append(char c, boolean quoted) {
    if (quoted != textIsQuoted) {
      endText();
      textIsQuoted = quoted;
    }
    text.append(c);
  }

  private void add(Word.Part part) {
    endText();
    parts.add(part);
  }

  private void endText() {
    if (!text.isEmpty()) {
      parts.add(new Word.Text(text.toString(), textIsQuoted));
      text.setLength(0);
    }
  }
}
