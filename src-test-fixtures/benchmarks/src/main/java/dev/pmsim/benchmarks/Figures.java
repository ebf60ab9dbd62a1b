package dev.pmsim.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;

/** How a contender measures itself, and how its figures reach the JVM that started it. */
public final class Figures {
  public static final String TIME = "time";
  public static final String MEMORY = "memory";

  private static final String PREFIX = "figure ";
  private static final long WARM_UP_NANOS = 8_000_000_000L;
  private static final long MEASURED_NANOS = 3_000_000_000L;

  private Figures() {}

  /** Does the work until the compiler has settled, and returns its median time from then on. */
  public static double warmNanos(Callable<?> work) throws Exception {
    repeat(work, WARM_UP_NANOS);
    return median(repeat(work, MEASURED_NANOS));
  }

  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** Ends a contender whose answer is wrong, since its time would mean nothing. */
  public static void require(boolean right, Object answer) {
    if (!right) {
      throw new IllegalStateException("Wrong answer: " + answer);
    }
  }

  public static void report(String name, double value) {
    System.out.println(PREFIX + name + " " + value);
  }

  /**
   * Reports a suite's peak resident memory, and the mean time of its tests after the first.
   *
   * @param ends when each test that passed ended, by {@link System#nanoTime}
   */
  public static void reportSuite(List<Long> ends) throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmHWM:")) {
        report(MEMORY, 1024.0 * Long.parseLong(line.substring(6).replace("kB", "").strip()));
      }
    }
    int further = ends.size() - 1;
    if (further > 0) {
      report(TIME, (ends.get(further) - ends.get(0)) / (double) further);
    }
    System.out.println(ends.size() + " passed");
  }

  static double find(String name, String output) {
    String start = PREFIX + name + " ";
    return output
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(start.length())))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No " + start + "in:\n" + output));
  }

  private static double[] repeat(Callable<?> work, long nanos) throws Exception {
    DoubleStream.Builder times = DoubleStream.builder();
    long end = System.nanoTime() + nanos;
    for (long start; (start = System.nanoTime()) < end; ) {
      requireNonNull(work.call());
      times.add((double) (System.nanoTime() - start));
    }
    return times.build().toArray();
  }
}
