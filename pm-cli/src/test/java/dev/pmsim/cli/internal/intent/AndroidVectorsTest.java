package dev.pmsim.cli.internal.intent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.adb.Needs;
import dev.pmsim.content.Intent;
import dev.pmsim.core.internal.resolve.IntentResolver;
import dev.pmsim.parser.Activity;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.platform.internal.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Plays the queries that Android 9's own parser and resolver answered. */
class AndroidVectorsTest {
  @Test
  void everyAnswerIsAndroids() throws Exception {
    Path vectors = Path.of(System.getProperty("pmsim.checkout"), "../shared/intents");
    Needs.that(Files.isDirectory(vectors), vectors + " is missing");
    Platform platform = new Platform(28);
    IntentResolver<String> resolver = new IntentResolver<>(platform);
    for (Activity activity :
        PackageParser.forApi(28).parsePackage(vectors.resolve("filters.apk")).activities()) {
      resolver.add(
          activity.name().substring(activity.name().lastIndexOf('.') + 1), activity.filters());
    }

    List<String> cases = Files.readAllLines(vectors.resolve("cases.tsv"));

    assertThat(cases)
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] columns = line.split("\t", -1);
              Intent intent =
                  IntentArguments.parse(
                      new Words(columns[0].replace("'", "")), platform, option -> false);
              String found =
                  resolver
                      .queryIntent(
                          new IntentResolver.Query<>(intent, intent.type(), false, owner -> true))
                      .stream()
                      .map(IntentResolver.Hit::owner)
                      .sorted()
                      .collect(joining(","));
              assertThat(found).isEqualTo(columns[1]);
            });
  }
}
