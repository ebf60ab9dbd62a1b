package dev.pmsim.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The docs show only code that the example project runs. */
class SnippetsTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("pmsim.checkout"));
  private static final Path EXAMPLE = CHECKOUT.resolve("src-test-fixtures/example");
  private static final Pattern CODE_BLOCK =
      Pattern.compile("^```(?:java|xml)\\R(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/testing.md"})
  void everyJavaAndXmlBlockIsInTheExample(String page) throws IOException {
    String example = unindented(exampleText());
    List<String> blocks =
        CODE_BLOCK
            .matcher(Files.readString(CHECKOUT.resolve(page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks).anyMatch(block -> block.contains("@DeviceTest"));
    assertThat(blocks)
        .filteredOn(block -> !example.contains(unindented(block)))
        .as("Blocks of %s that are not in %s", page, EXAMPLE)
        .isEmpty();
  }

  @Test
  void theExampleUsesThisVersionAndNothingInternal() throws IOException {
    Matcher version =
        Pattern.compile("<version>.*</version>")
            .matcher(Files.readString(CHECKOUT.resolve("pom.xml")));
    assertThat(version.find()).isTrue();
    assertThat(unindented(exampleText()))
        .contains("<artifactId>src-test-fixtures</artifactId>\n" + version.group())
        .doesNotContain(".internal.", "<parent>");
  }

  private static String exampleText() throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(EXAMPLE.resolve("pom.xml")));
    try (Stream<Path> files = Files.walk(EXAMPLE.resolve("src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  private static String unindented(String text) {
    return text.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
  }
}
