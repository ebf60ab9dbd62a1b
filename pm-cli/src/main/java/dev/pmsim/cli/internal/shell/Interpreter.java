package dev.pmsim.cli.internal.shell;

import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.cli.internal.shell.syntax.Node;
import dev.pmsim.cli.internal.shell.syntax.Parser;
import dev.pmsim.cli.internal.shell.syntax.SyntaxException;
import dev.pmsim.fs.PowerCut;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a parsed script. */
record Interpreter(ShellState state) {
  int run(String script, ShellIo io) {
    try {
      Node parsed = Parser.parse(script);
      boolean blank = parsed instanceof Node.Sequence sequence && sequence.steps().isEmpty();
      return blank ? state.status() : run(parsed, io);
    } catch (SyntaxException e) {
      return state.setStatus(Launcher.complain(io, state.error(String.valueOf(e.getMessage()))));
    }
  }

  int run(Node node, ShellIo io) {
    if (state.hasExited()) {
      return state.status();
    }
    Signal.checkInterrupt();
    try {
      return state.setStatus(evaluate(node, io));
    } catch (ShellException | PowerCut e) {
      return state.setStatus(Launcher.complain(io, state.error(String.valueOf(e.getMessage()))));
    }
  }

  private int evaluate(Node node, ShellIo io) {
    if (node instanceof Node.Simple simple) {
      return simple(simple, io);
    } else if (node instanceof Node.Sequence sequence) {
      return sequence(sequence, io);
    } else if (node instanceof Node.Pipeline pipeline) {
      List<Node> stages = pipeline.stages();
      int status = stages.size() == 1 ? run(stages.get(0), io) : Pipelines.run(stages, state, io);
      return !pipeline.negated() || state.hasExited() ? status : status == 0 ? 1 : 0;
    } else if (node instanceof Node.Subshell subshell) {
      return new Interpreter(state.fork()).run(subshell.body(), io);
    } else if (node instanceof Node.Redirected redirected) {
      try (Redirections open = new Redirections(state, io)) {
        return open.apply(redirected.redirections()) ? run(redirected.body(), open.io()) : 1;
      }
    } else if (node instanceof Node.If choice) {
      return run(run(choice.condition(), io) == 0 ? choice.then() : choice.otherwise(), io);
    } else if (node instanceof Node.For loop) {
      return forLoop(loop, io);
    }
    return whileLoop((Node.While) node, io);
  }

  private int sequence(Node.Sequence sequence, ShellIo io) {
    int status = 0;
    for (Node.Step step : sequence.steps()) {
      if (step.when() == Node.When.ALWAYS
          || (step.when() == Node.When.AFTER_SUCCESS) == (status == 0)) {
        status = run(step.command(), io);
      }
    }
    return status;
  }

  private int forLoop(Node.For loop, ShellIo io) {
    int status = 0;
    for (String value : new Expansion(state, io).fields(loop.values())) {
      state.set(loop.variable(), value);
      status = run(loop.body(), io);
    }
    return status;
  }

  private int whileLoop(Node.While loop, ShellIo io) {
    int status = 0;
    while (run(loop.condition(), io) == 0 && !state.hasExited()) {
      status = run(loop.body(), io);
      new Output(io.out()).flush(); // Ends an endless loop that prints nothing once nobody listens.
    }
    return state.hasExited() ? state.status() : status;
  }

  private int simple(Node.Simple command, ShellIo io) {
    Expansion expansion = new Expansion(state, io);
    List<String> argv = expansion.fields(command.words());
    try (Redirections open = new Redirections(state, io)) {
      if (!open.apply(command.redirections())) {
        return 1;
      }
      boolean forOneCommand = !argv.isEmpty() && !command.assignments().isEmpty();
      Map<String, String> shadowed = new HashMap<>();
      for (Node.Assignment assignment : command.assignments()) {
        shadowed.putIfAbsent(assignment.name(), state.get(assignment.name()));
        state.set(assignment.name(), expansion.text(assignment.value()));
      }
      int status = argv.isEmpty() ? expansion.status() : Launcher.launch(argv, state, open.io());
      if (forOneCommand) {
        shadowed.forEach(state::set);
      }
      if (status == Signal.KILLED && !state.hasExited()) {
        Launcher.complain(io, "Killed");
      }
      return status;
    }
  }
}
