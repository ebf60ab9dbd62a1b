package dev.pmsim.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A process to run and time. It must exit with the expected status and print the expected text. */
record Command(List<String> words, Map<String, String> environment, int status, String text) {
  static Command of(Object... words) {
    return new Command(List.of(), Map.of(), 0, "").with(words);
  }

  Command with(Object... more) {
    Stream<String> all = Stream.concat(words.stream(), Stream.of(more).map(Object::toString));
    return new Command(all.toList(), environment, status, text);
  }

  Command inEnvironment(Map<String, String> variables) {
    return new Command(words, variables, status, text);
  }

  Command expecting(int exitStatus, String printed) {
    return new Command(words, environment, exitStatus, printed);
  }

  Run run() throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int exitStatus = process.onExit().join().exitValue();
    long nanos = System.nanoTime() - start;
    if (exitStatus != status || !output.contains(text)) {
      throw new IOException(
          String.join(" ", words) + " exited with " + exitStatus + " and printed:\n" + output);
    }
    return new Run(nanos, output);
  }

  /** What one process took from start to exit, and what it printed. */
  record Run(long nanos, String output) {
    /** A figure that the process measured itself and gave to {@link Figures#report}. */
    double figure(String name) {
      return Figures.find(name, output);
    }
  }
}
