package dev.pmsim.rules;

import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes docs/api-levels.md from {@link Rule}. It needs only pms-parser's classes, so that the
 * source launcher can run it.
 */
public final class ApiLevelsPage {
  static final String PAGE = "docs/api-levels.md";
  static final String TABLE = "pms-parser/src/main/java/dev/pmsim/platform/internal/Rule.java";
  static final String COMMAND =
      "mvn -q -pl pms-parser compile && java -cp pms-parser/target/classes"
          + " src-test-fixtures/src/test/java/dev/pmsim/rules/ApiLevelsPage.java";

  private static final Pattern SECTION = Pattern.compile("\\s*// (.+)");
  private static final Pattern CONSTANT = Pattern.compile("  ([A-Z][A-Z0-9_]+)\\(.*");

  /** Android's version names, from the first simulated level on. */
  private static final List<String> RELEASES =
      List.of(
          "2.3.3", "3.0", "3.1", "3.2", "4.0", "4.0.3", "4.1", "4.2", "4.3", "4.4", "4.4W", "5.0",
          "5.1", "6.0", "7.0", "7.1", "8.0", "8.1", "9", "10", "11", "12", "12L", "13", "14", "15",
          "16");

  private static final String INTRODUCTION =
      """
      # API levels

      A device has one API level, from %s to %s. Each behaviour that depends on the level is one entry
      of [`Rule`](../%s), and the code asks that table
      instead of comparing levels. T stands for an app's `targetSdkVersion`.
      [fidelity.md](fidelity.md) says what the boundaries were checked against.

      This page is generated, and a test fails when it differs from the table. To regenerate it, run in
      the repository's root:

      ```sh
      %s
      ```
      """;

  private ApiLevelsPage() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(PAGE), render(Path.of("")));
  }

  static String render(Path checkout) throws IOException {
    StringBuilder page =
        new StringBuilder(
            INTRODUCTION.formatted(ApiRange.ALL.first(), ApiRange.ALL.last(), TABLE, COMMAND));
    sections(checkout).forEach((title, rules) -> appendSection(page, title, rules));
    appendChanges(page);
    return page.toString();
  }

  /** The rules under each heading. The headings are comments, so only the source has them. */
  private static Map<String, List<Rule>> sections(Path checkout) throws IOException {
    Map<String, List<Rule>> sections = new LinkedHashMap<>();
    String title = "";
    for (String line : Files.readAllLines(checkout.resolve(TABLE))) {
      Matcher section = SECTION.matcher(line);
      Matcher constant = CONSTANT.matcher(line);
      if (section.matches()) {
        title = section.group(1);
      } else if (constant.matches()) {
        sections
            .computeIfAbsent(title, t -> new ArrayList<>())
            .add(Rule.valueOf(constant.group(1)));
      }
    }
    return sections;
  }

  private static void appendSection(StringBuilder page, String title, List<Rule> rules) {
    page.append("\n## ").append(title).append("\n\n| Levels | Behaviour | Rule |\n|---|---|---|\n");
    for (Rule rule : rules) {
      String behaviour = rule.description().replace("|", "\\|");
      page.append("| %s | %s | `%s` |\n".formatted(levels(rule.levels()), behaviour, rule));
    }
  }

  private static void appendChanges(StringBuilder page) {
    page.append("\n## Changes by level\n\n");
    page.append("| Level | Android | Begins here | No longer holds |\n|---|---|---|---|\n");
    for (int level = ApiRange.ALL.first() + 1; level <= ApiRange.ALL.last(); level++) {
      StringJoiner begun = new StringJoiner(", ");
      StringJoiner ended = new StringJoiner(", ");
      for (Rule rule : Rule.values()) {
        if (rule.levels().first() == level) {
          begun.add("`" + rule + "`");
        } else if (rule.levels().last() == level - 1) {
          ended.add("`" + rule + "`");
        }
      }
      String release = RELEASES.get(level - ApiRange.ALL.first());
      page.append("| %s | %s | %s | %s |\n".formatted(level, release, begun, ended));
    }
  }

  private static String levels(ApiRange range) {
    return range.last() == ApiRange.ALL.last() ? range.first() + "+" : range.toString();
  }
}
