package dev.pmsim.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the chosen benchmarks and prints their table. */
public final class Main {
  private static final int TARGET_MISSED = 1;
  private static final int COULD_NOT_MEASURE = 2;

  private static final Map<String, Benchmark> ALL = benchmarks();

  private Main() {}

  public static void main(String[] args) {
    try {
      System.exit(run(new ArrayDeque<>(List.of(args))) ? 0 : TARGET_MISSED);
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("benchmarks: " + e.getMessage());
      System.exit(COULD_NOT_MEASURE);
    }
  }

  private static Map<String, Benchmark> benchmarks() {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("cold-test", UnitTests::cold);
    all.put("further-test", UnitTests::further);
    all.put("long-suite", UnitTests::longSuite);
    all.put("parse", HotPaths::parse);
    all.put("query", HotPaths::query);
    all.put("list", ColdCommands::list);
    all.put("install", ColdCommands::install);
    all.put("check", ColdCommands::check);
    all.put("many-packages", LargeInputs::manyPackages);
    all.put("large-apk", LargeInputs::largeApk);
    return all;
  }

  /** Returns whether every target was met. */
  private static boolean run(Deque<String> args) throws IOException {
    Path checkout = Path.of(System.getProperty("pmsim.checkout")).toRealPath();
    Path shared = checkout.resolveSibling("shared");
    Set<String> chosen = new LinkedHashSet<>();
    while (!args.isEmpty()) {
      String word = args.remove();
      if (word.equals("--shared") && !args.isEmpty()) {
        shared = Path.of(args.remove()).toAbsolutePath();
      } else if (ALL.containsKey(word)) {
        chosen.add(word);
      } else {
        throw new IllegalArgumentException(
            "usage: run [--shared DIR] [" + String.join(" | ", ALL.keySet()) + "]...");
      }
    }

    System.out.println(machine() + "\n\n" + Row.HEADER);
    boolean allMet = true;
    for (String name : chosen.isEmpty() ? ALL.keySet() : chosen) {
      try (Workbench bench = new Workbench(checkout, shared)) {
        for (Row row : requireNonNull(ALL.get(name)).measure(bench)) {
          System.out.println(row.toMarkdown());
          allMet &= !row.missesTarget();
        }
      }
    }
    return allMet;
  }

  private static String machine() {
    return "%s %s, %d cores, Java %s"
        .formatted(
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("java.version"));
  }
}
