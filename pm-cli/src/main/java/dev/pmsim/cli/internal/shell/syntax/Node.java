package dev.pmsim.cli.internal.shell.syntax;

import java.util.List;

/** A parsed command, simple or made of others. */
public sealed interface Node {
  /** {@code A=b name argument >file}. */
  record Simple(List<Assignment> assignments, List<Word> words, List<Redirection> redirections)
      implements Node {}

  /** {@code a; b && c || d}. */
  record Sequence(List<Step> steps) implements Node {}

  /** {@code ! a | b}. */
  record Pipeline(boolean negated, List<Node> stages) implements Node {}

  /** {@code ( body )}. */
  record Subshell(Node body) implements Node {}

  /** A compound command with redirections after it. */
  record Redirected(Node body, List<Redirection> redirections) implements Node {}

  /** {@code if condition; then ...; else ...; fi}. */
  record If(Node condition, Node then, Node otherwise) implements Node {}

  /** {@code for variable in values; do body; done}. */
  record For(String variable, List<Word> values, Node body) implements Node {}

  /** {@code while condition; do body; done}. */
  record While(Node condition, Node body) implements Node {}

  /** One command of a sequence, and the status after which it runs. */
  record Step(When when, Node command) {}

  /** The three operators between commands. */
  enum When {
    ALWAYS,
    AFTER_SUCCESS,
    AFTER_FAILURE
  }

  /** {@code name=value}. */
  record Assignment(String name, Word value) {}

  /** Points one of the descriptors 0, 1 and 2 somewhere else. */
  record Redirection(int descriptor, Mode mode, Word target) {}

  /** The operators {@code <}, {@code >}, {@code >>} and {@code >&}. */
  enum Mode {
    READ,
    WRITE,
    APPEND,
    DUPLICATE
  }
}
