package dev.pmsim.benchmarks;

import dev.pmsim.content.Intent;
import dev.pmsim.parser.Activity;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.PackageParserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;

/** One line of cases.tsv: an intent, and the activities that Android 9 finds for it. */
public record IntentCase(Intent intent, List<String> expected) {
  public static List<IntentCase> readAll(Path vectors) throws IOException {
    return Files.readAllLines(vectors.resolve("cases.tsv")).stream()
        .map(IntentCase::parse)
        .toList();
  }

  public static List<Activity> activities(Path vectors) throws PackageParserException {
    return PackageParser.forApi(28).parsePackage(vectors.resolve("filters.apk")).activities();
  }

  /**
   * Checks a resolver's answer to every case, and returns its warm time for one.
   *
   * @param translate makes a case's query, before the timing starts
   * @param classOf names the activity of a result
   */
  public static <Q, R> double time(
      List<IntentCase> cases,
      Function<Intent, Q> translate,
      Function<Q, List<R>> resolve,
      Function<R, String> classOf)
      throws Exception {
    List<Q> queries = new ArrayList<>();
    int results = 0;
    for (IntentCase each : cases) {
      Q query = translate.apply(each.intent);
      List<String> found =
          resolve.apply(query).stream().map(classOf).map(IntentCase::simpleName).sorted().toList();
      Figures.require(found.equals(each.expected), found + " for " + each);
      queries.add(query);
      results += found.size();
    }
    int allResults = results;
    Callable<Integer> everyCase =
        () -> {
          int count = 0;
          for (Q query : queries) {
            count += resolve.apply(query).size();
          }
          Figures.require(count == allResults, count);
          return count;
        };
    return Figures.warmNanos(everyCase) / cases.size();
  }

  private static IntentCase parse(String line) {
    String[] columns = line.split("\t", -1);
    String[] words = columns[0].replace("'", "").split(" ", -1);
    Intent intent = Intent.empty();
    for (int i = 0; i + 1 < words.length; i += 2) {
      String value = words[i + 1];
      intent =
          switch (words[i]) {
            case "-a" -> intent.withAction(value);
            case "-c" -> intent.withCategory(value);
            case "-d" -> intent.withData(value);
            case "-t" -> intent.withType(value);
            default -> throw new IllegalArgumentException("Unknown option in " + line);
          };
    }
    return new IntentCase(
        intent, columns[1].isEmpty() ? List.of() : List.of(columns[1].split(",")));
  }

  private static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }
}
