package dev.pmsim.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the API-level table whole: used, tested, documented, and the only one of its kind. */
class RuleTableTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("pmsim.checkout", ".."));

  private static final String LEVEL = "\\b(?:api|apiLevel)\\b(?:\\(\\))?";
  private static final String OPERATOR = "\\s*(?:(?<!-)[<>]=?|[=!]=)\\s*";
  private static final String CONSTANT =
      "(?<![\\w.])(?:\\d+|(?:[A-Z]\\w*\\.)*[A-Z][A-Z0-9_]*)\\b(?!\\.)";

  /** A device's level may be compared with what an APK or a file says, but not with a constant. */
  private static final Pattern COMPARISON =
      Pattern.compile(
          String.join(
              "|",
              LEVEL + OPERATOR + CONSTANT,
              CONSTANT + "\\s+(?:[<>]=?|[=!]=)\\s*(?:\\w+(?:\\(\\))?\\.)*" + LEVEL,
              "switch \\([\\w.()]*" + LEVEL + "\\)"));

  private static final Pattern NOT_CODE = Pattern.compile("(?m)^import .*|^\\s*(?://|/?\\*).*");

  @Test
  void everyRuleIsAskedForByTheProduct() throws IOException {
    Map<Path, String> sources = sources("main");
    sources.remove(CHECKOUT.resolve(ApiLevelsPage.TABLE));
    Set<String> words = new HashSet<>();
    for (String source : sources.values()) {
      words.addAll(List.of(NOT_CODE.matcher(source).replaceAll("").split("\\W+")));
    }
    assertThat(rulesNotIn(words)).as("rules that no code uses").isEmpty();
  }

  @Test
  void everyRuleIsNamedByATest() throws IOException {
    Pattern naming = Pattern.compile("\\bRule[.#](\\w+)");
    Set<String> named = new HashSet<>();
    for (String source : sources("test").values()) {
      naming.matcher(source).results().forEach(match -> named.add(match.group(1)));
    }
    assertThat(rulesNotIn(named))
        .as("rules that need a test on both sides of their boundary")
        .isEmpty();
  }

  @Test
  void everyRuleHasABoundary() {
    assertThat(Rule.values()).noneMatch(rule -> rule.levels().equals(ApiRange.ALL));
  }

  @Test
  void noCodeComparesLevelsItself() throws IOException {
    List<String> comparisons = new ArrayList<>();
    sources("main")
        .forEach(
            (file, source) ->
                COMPARISON
                    .matcher(NOT_CODE.matcher(source).replaceAll(""))
                    .results()
                    .forEach(match -> comparisons.add(file.getFileName() + ": " + match.group())));
    assertThat(comparisons).as("comparisons that should be entries of Rule").isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "platform.api() >= 29, true",
    "api == OREO, true",
    "device.apiLevel() < Levels.P, true",
    "23 <= device.platform().api(), true",
    "switch (platform.api()), true",
    "api <= ApiRange.ALL.last(), false",
    "minSdk > platform.api(), false",
    "manifest.targetSdkVersion() >= 30, false",
    "api -> 1, false"
  })
  void aComparisonIsRecognised(String code, boolean comparesWithAConstant) {
    assertThat(COMPARISON.matcher(code).find()).isEqualTo(comparesWithAConstant);
  }

  @Test
  void thePageIsWhatTheTableSays() throws IOException {
    String page = ApiLevelsPage.render(CHECKOUT);
    assertThat(Rule.values()).allMatch(rule -> page.contains(" | `" + rule + "` |\n"));
    assertThat(CHECKOUT.resolve(ApiLevelsPage.PAGE))
        .as("regenerate it with: %s", ApiLevelsPage.COMMAND)
        .usingCharset(UTF_8)
        .hasContent(page);
  }

  private static List<Rule> rulesNotIn(Set<String> names) {
    return Stream.of(Rule.values()).filter(rule -> !names.contains(rule.name())).toList();
  }

  /** The Java files of every module's src/main or src/test. */
  private static Map<Path, String> sources(String kind) throws IOException {
    Map<Path, String> sources = new TreeMap<>();
    try (Stream<Path> modules = Files.list(CHECKOUT)) {
      for (Path root :
          modules.map(m -> m.resolve("src/" + kind)).filter(Files::isDirectory).toList()) {
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.filter(f -> f.toString().endsWith(".java")).toList()) {
            sources.put(file, Files.readString(file));
          }
        }
      }
    }
    assertThat(sources).as("Java files under %s", CHECKOUT).isNotEmpty();
    return sources;
  }
}
