package dev.pmsim.cli.internal.shell;

import static java.util.Objects.requireNonNull;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.cli.internal.shell.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the stages of a pipeline side by side, the last on the caller's thread. */
final class Pipelines {
  private static final int MAX_STAGES = 32;

  private Pipelines() {}

  /** Returns the status of the last stage. */
  static int run(List<Node> stages, ShellState state, ShellIo io) {
    if (stages.size() > MAX_STAGES) {
      throw new ShellException("can't fork - try again");
    }
    Interpreter last = new Interpreter(state.fork());
    List<Thread> threads = new ArrayList<>();
    List<Pipe> pipes = new ArrayList<>();
    try {
      Pipe input = null;
      for (Node stage : stages.subList(0, stages.size() - 1)) {
        Pipe output = new Pipe();
        pipes.add(output);
        threads.add(start(stage, state.fork(), io, input, output));
        input = output;
      }
      int status = last.run(stages.get(stages.size() - 1), connected(io, input));
      requireNonNull(input).closeSource();
      for (Thread thread : threads) {
        join(thread, io);
      }
      return status;
    } finally {
      pipes.forEach(Pipe::closeSource);
    }
  }

  private static Thread start(
      Node stage, ShellState state, ShellIo io, @Nullable Pipe input, Pipe output) {
    Runnable body =
        () -> {
          try {
            new Interpreter(state).run(stage, connected(io.withOut(output.sink()), input));
          } catch (Signal signal) {
            state.setStatus(signal.status()); // The next stage has stopped reading.
          } finally {
            output.closeSink();
            if (input != null) {
              input.closeSource();
            }
          }
        };
    Thread thread = new Thread(body, "pmsim-pipe");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static ShellIo connected(ShellIo io, @Nullable Pipe input) {
    return input == null ? io : io.withIn(input.source(io.out()));
  }

  private static void join(Thread thread, ShellIo io) {
    try {
      for (thread.join(Invocation.POLL_MILLIS); thread.isAlive(); ) {
        new Output(io.out()).flush();
        thread.join(Invocation.POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      throw Signal.interrupted();
    }
  }
}
