package dev.pmsim.cli.internal.shell.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "*.apk, a.apk, true",
    "*.apk, a.apks, false",
    "*a*b, xaxbxb, true",
    "a?c, abc, true",
    "a?c, ac, false",
    "[a-c]x, bx, true",
    "[!a-c]x, bx, false",
    "[]]x, ]x, true",
    "[ab, [ab, true",
    "a\\*, a*, true",
    "a\\*, ab, false",
    "**, '', true",
  })
  void matches(String pattern, String name, boolean expected) {
    assertThat(Glob.matches(pattern, name)).isEqualTo(expected);
  }

  @Test
  void quotedTextMatchesItselfAndHasNoWildcard() {
    Random random = new Random(1);
    for (int run = 0; run < 2000; run++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(8), 0, 8).forEach(i -> text.append("a*?[]\\!-".charAt(i)));
      String pattern = Glob.quote(text.toString());

      assertThat(Glob.literal(pattern)).isEqualTo(text.toString());
      assertThat(Glob.matches(pattern, text.toString())).as(pattern).isTrue();
      assertThat(Glob.matches(pattern, text + "a")).as(pattern).isFalse();
    }
  }

  @Test
  void manyStarsDoNotBacktrackForEver() {
    assertThat(Glob.matches("*a".repeat(100) + "b", "a".repeat(250))).isFalse();
  }
}
