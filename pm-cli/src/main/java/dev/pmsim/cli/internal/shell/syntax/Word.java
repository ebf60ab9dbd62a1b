package dev.pmsim.cli.internal.shell.syntax;

import java.util.List;

/** A word before expansion. */
public record Word(List<Part> parts) {
  /** A piece of a word. What is quoted is neither split nor matched against file names. */
  public sealed interface Part {
    boolean quoted();
  }

  /** Characters that stand for themselves. */
  public record Text(String text, boolean quoted) implements Part {}

  /** {@code $name}, {@code ${name}} or {@code $?}. */
  public record Variable(String name, boolean quoted) implements Part {}

  /** {@code $(script)}, or a script in backquotes. */
  public record Substitution(Node script, boolean quoted) implements Part {}
}
