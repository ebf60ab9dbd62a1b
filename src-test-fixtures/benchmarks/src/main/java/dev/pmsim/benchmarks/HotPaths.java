package dev.pmsim.benchmarks;

import dev.pmsim.benchmarks.ours.Parsing;
import dev.pmsim.benchmarks.ours.Resolving;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The parser and the resolver in warm JVMs, beside Android's own. */
final class HotPaths {
  private static final String PEERS = "dev.pmsim.benchmarks.peers.";

  private HotPaths() {}

  static List<Row> parse(Workbench bench) throws IOException {
    Path apk = bench.apiDemos();
    List<Runs> runs =
        Runs.inTurn(
            3,
            () -> bench.pmsimJvm().running(Parsing.class, apk),
            () -> bench.peersJvm().running(PEERS + "AndroidParsing", apk),
            () -> bench.peersJvm().running(PEERS + "ApkParserParsing", apk));
    double ours = runs.get(0).figure(Figures.TIME);
    double android = runs.get(1).figure(Figures.TIME);
    double library = runs.get(2).figure(Figures.TIME);
    String work = "Warm manifest parse of ApiDemos";
    return List.of(
        Row.time(work, ours, "Android's PackageParser", android).atMost(1.0 / 3),
        Row.time(work, ours, "apk-parser", library).atMost(1.0 / 3));
  }

  static List<Row> query(Workbench bench) throws IOException {
    Path vectors = bench.shared("intents");
    Command.Run ours = bench.pmsimJvm().running(Resolving.class, vectors).run();
    Jvm withAndroid = bench.pmsimJvm().withClassPath(bench.jars("android"));
    double android = time(withAndroid.running(PEERS + "AndroidResolving", vectors));
    String peer = "Android's IntentResolver";
    return List.of(
        Row.time("One intent query", ours.figure(Figures.TIME), peer, android).atMost(1),
        Row.time(
            "The same through `queryIntentActivities`",
            ours.figure(Resolving.WHOLE_QUERY),
            peer,
            android));
  }

  private static double time(Command command) throws IOException {
    return command.run().figure(Figures.TIME);
  }
}
