package dev.pmsim.cli.internal.shell.syntax;

import dev.pmsim.cli.internal.shell.syntax.Node.Mode;
import dev.pmsim.cli.internal.shell.syntax.Node.Redirection;
import dev.pmsim.cli.internal.shell.syntax.Node.When;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the part of the POSIX shell language that one-line scripts use. */
public final class Parser {
  private static final List<String> CLOSERS =
      List.of("then", "elif", "else", "fi", "do", "done", "}");
  private static final List<String> NOT_SIMULATED = List.of("case", "function", "select", "[[");
  private static final Node.Sequence NOTHING = new Node.Sequence(List.of());

  private final Source source;

  Parser(Source source) {
    this.source = source;
  }

  public static Node parse(String script) throws SyntaxException {
    return new Parser(new Source(script)).whole();
  }

  /** Whether the text stops inside a quote or a command, or at a backslash that continues it. */
  public static boolean isIncomplete(String script) {
    Source source = new Source(script + "\n");
    try {
      new Parser(source).whole();
      return source.endsInContinuation();
    } catch (SyntaxException e) {
      return e.isIncomplete();
    }
  }

  Node whole() throws SyntaxException {
    Node script = sequence();
    if (source.peek() != Source.END) {
      throw source.unexpected();
    }
    return script;
  }

  /** Reads what follows an opening parenthesis, and the closing one. */
  Node parenthesized() throws SyntaxException {
    Node body = sequence();
    if (!source.take(")")) {
      throw source.unexpected();
    }
    return body;
  }

  private Node.Sequence sequence() throws SyntaxException {
    source.descend();
    List<Node.Step> steps = new ArrayList<>();
    When when = When.ALWAYS;
    while (when != null) {
      source.skipBlankLines();
      if (when == When.ALWAYS && atEndOfSequence()) {
        break;
      }
      steps.add(new Node.Step(when, pipeline()));
      when = separator();
    }
    source.ascend();
    return new Node.Sequence(steps);
  }

  private @Nullable When separator() throws SyntaxException {
    if (source.take("&&")) {
      return When.AFTER_SUCCESS;
    } else if (source.take("||")) {
      return When.AFTER_FAILURE;
    } else if (source.at("&")) {
      throw SyntaxException.notSimulated("a background job (&)");
    }
    return source.take(";") || source.take("\n") ? When.ALWAYS : null;
  }

  private boolean atEndOfSequence() {
    for (String closer : CLOSERS) {
      if (source.atKeyword(closer)) {
        return true;
      }
    }
    return source.peek() == Source.END || source.at(")");
  }

  private Node pipeline() throws SyntaxException {
    boolean negated = source.takeKeyword("!");
    List<Node> stages = new ArrayList<>(List.of(command()));
    while (!source.at("||") && source.take("|")) {
      source.skipBlankLines();
      stages.add(command());
    }
    return stages.size() == 1 && !negated ? stages.get(0) : new Node.Pipeline(negated, stages);
  }

  private Node command() throws SyntaxException {
    source.skipBlanks();
    if (atEndOfSequence()) {
      throw source.unexpected();
    }
    Node compound = compound();
    if (compound == null) {
      return simple();
    }
    List<Redirection> redirections = new ArrayList<>();
    do {
      source.skipBlanks();
    } while (readRedirection(redirections));
    return redirections.isEmpty() ? compound : new Node.Redirected(compound, redirections);
  }

  private @Nullable Node compound() throws SyntaxException {
    for (String keyword : NOT_SIMULATED) {
      if (source.atKeyword(keyword)) {
        throw SyntaxException.notSimulated(keyword);
      }
    }
    if (source.take("(")) {
      return new Node.Subshell(parenthesized());
    } else if (source.takeKeyword("{")) {
      return block("}");
    } else if (source.takeKeyword("if")) {
      return conditional();
    } else if (source.takeKeyword("for")) {
      return forLoop();
    } else if (source.takeKeyword("while")) {
      return new Node.While(block("do"), block("done"));
    } else if (source.takeKeyword("until")) {
      return new Node.While(new Node.Pipeline(true, List.of(block("do"))), block("done"));
    }
    return null;
  }

  private Node conditional() throws SyntaxException {
    source.descend();
    Node condition = block("then");
    Node then = sequence();
    Node otherwise = NOTHING;
    if (source.takeKeyword("elif")) {
      otherwise = conditional();
    } else if (source.takeKeyword("else")) {
      otherwise = block("fi");
    } else {
      expect("fi");
    }
    source.ascend();
    return new Node.If(condition, then, otherwise);
  }

  private Node forLoop() throws SyntaxException {
    source.skipBlanks();
    String variable = source.takeName();
    if (variable.isEmpty()) {
      throw source.unexpected();
    }
    expect("in");
    List<Word> values = new ArrayList<>();
    for (source.skipBlanks(); !source.atDelimiter(); source.skipBlanks()) {
      values.add(WordReader.read(source));
    }
    source.take(";");
    expect("do");
    return new Node.For(variable, values, block("done"));
  }

  private Node block(String closer) throws SyntaxException {
    Node.Sequence body = sequence();
    if (body.steps().isEmpty()) {
      throw source.unexpected();
    }
    expect(closer);
    return body;
  }

  private void expect(String keyword) throws SyntaxException {
    source.skipBlankLines();
    if (!source.takeKeyword(keyword)) {
      throw source.unexpected();
    }
  }

  private Node simple() throws SyntaxException {
    List<Node.Assignment> assignments = new ArrayList<>();
    List<Word> words = new ArrayList<>();
    List<Redirection> redirections = new ArrayList<>();
    for (; ; source.skipBlanks()) {
      if (readRedirection(redirections)) {
        continue;
      } else if (source.atDelimiter()) {
        break;
      }
      String name = source.peekName();
      if (words.isEmpty() && !name.isEmpty() && source.take(name + "=")) {
        assignments.add(new Node.Assignment(name, WordReader.read(source)));
      } else {
        words.add(WordReader.read(source));
      }
    }
    if (words.size() == 1 && source.at("()")) {
      throw SyntaxException.notSimulated("a shell function");
    } else if (assignments.isEmpty() && words.isEmpty() && redirections.isEmpty()) {
      throw source.unexpected();
    }
    return new Node.Simple(assignments, words, redirections);
  }

  private boolean readRedirection(List<Redirection> into) throws SyntaxException {
    boolean bothOutputs = source.at("&>") && source.take("&");
    boolean numbered =
        Source.isDigit(source.peek()) && (source.peek(1) == '<' || source.peek(1) == '>');
    int descriptor = numbered ? source.next() - '0' : source.at("<") ? 0 : 1;
    Mode mode = operator();
    if (mode == null) {
      return false;
    } else if (descriptor > 2 || (mode == Mode.READ) != (descriptor == 0)) {
      throw SyntaxException.notSimulated("that redirection of descriptor " + descriptor);
    }
    source.skipBlanks();
    if (source.atDelimiter()) {
      throw source.peek() == Source.END
          ? SyntaxException.unexpected("newline")
          : source.unexpected();
    }
    into.add(new Redirection(descriptor, mode, WordReader.read(source)));
    if (bothOutputs) {
      into.add(new Redirection(2, Mode.DUPLICATE, new Word(List.of(new Word.Text("1", true)))));
    }
    return true;
  }

  private @Nullable Mode operator() throws SyntaxException {
    if (source.at("<<")) {
      throw SyntaxException.notSimulated("a here-document (<<)");
    } else if (source.take("<")) {
      return Mode.READ;
    } else if (source.take(">>")) {
      return Mode.APPEND;
    } else if (source.take(">&")) {
      return Mode.DUPLICATE;
    }
    return source.take(">") ? Mode.WRITE : null;
  }
}
