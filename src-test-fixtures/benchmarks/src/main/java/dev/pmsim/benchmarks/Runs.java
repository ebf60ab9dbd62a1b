package dev.pmsim.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Repeated runs of one contender. */
record Runs(List<Command.Run> all) {
  /** Gives the command for one run, after whatever setting up is not to be timed. */
  @FunctionalInterface
  interface Contender {
    Command prepare() throws IOException;
  }

  /**
   * Runs the contenders in turn, so that a slow spell of the machine falls on all alike. One more
   * round comes first and is dropped: it fills the file cache and makes the launcher's archive.
   */
  static List<Runs> inTurn(int rounds, Contender... contenders) throws IOException {
    List<Runs> runs = new ArrayList<>();
    for (Contender contender : contenders) {
      contender.prepare().run();
      runs.add(new Runs(new ArrayList<>()));
    }
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < contenders.length; i++) {
        runs.get(i).all.add(contenders[i].prepare().run());
      }
    }
    return runs;
  }

  /** The median time from start to exit. */
  double nanos() {
    return median(Command.Run::nanos);
  }

  double figure(String name) {
    return median(run -> run.figure(name));
  }

  private double median(ToDoubleFunction<Command.Run> value) {
    return Figures.median(all.stream().mapToDouble(value).toArray());
  }
}
