package dev.pmsim.content;

import static dev.pmsim.content.PatternMatcher.Type.ADVANCED_GLOB;
import static dev.pmsim.content.PatternMatcher.Type.SIMPLE_GLOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternMatcherTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LITERAL       | /a           | /a        | true
          LITERAL       | /a           | /ab       | false
          PREFIX        | /a           | /ab       | true
          PREFIX        | ''           |           | false
          SUFFIX        | .pdf         | /a.b.pdf  | true
          SUFFIX        | .pdf         | /a.PDF    | false
          SIMPLE_GLOB   | .*\\.pdf     | /a.pdf    | true
          SIMPLE_GLOB   | .*\\.pdf     | /a.b.pdf  | false
          SIMPLE_GLOB   | .*.pdf       | /apdf     | false
          SIMPLE_GLOB   | /a\\.b       | /axb      | true
          SIMPLE_GLOB   | /a*a         | /aa       | false
          SIMPLE_GLOB   | /a*b         | /b        | true
          SIMPLE_GLOB   | /a*          | /         | false
          SIMPLE_GLOB   | /a.*         | /a        | true
          SIMPLE_GLOB   | /a.*.*       | /a        | false
          SIMPLE_GLOB   | /\\.*x       | /..x      | true
          SIMPLE_GLOB   | /a\\         | /a        | false
          SIMPLE_GLOB   | ''           | ''        | true
          ADVANCED_GLOB | /[a-c]+/.{2} | /abc/xy   | true
          ADVANCED_GLOB | /[^/]*\\.pdf | /a.pdf    | false
          ADVANCED_GLOB | /[^.]*\\.pdf | /a.pdf    | true
          ADVANCED_GLOB | a\\.b        | axb       | false
          ADVANCED_GLOB | [a-]{2,}     | a--       | true
          ADVANCED_GLOB | [*.\\]]+     | *.]       | true
          ADVANCED_GLOB | a}]          | a]        | true
          """)
  void matches(PatternMatcher.Type type, String pattern, String text, boolean expected) {
    assertThat(new PatternMatcher(pattern, type).match(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          *a     | Modifier must follow a token.
          a+*    | Modifier must follow a token.
          []     | You must define characters in a set.
          [a     | Set was not terminated!
          a\\    | Escape found at end of pattern!
          a{1    | Range not ended with '}'
          a{,1}  | Range number format incorrect
          a{2,1} | Range quantifier minimum is greater than maximum
          """)
  void refusesAMalformedAdvancedGlob(String pattern, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PatternMatcher(pattern, ADVANCED_GLOB))
        .withMessage(message);
  }

  @Test
  void anAdvancedGlobHasAndroidsSizeLimit() {
    assertThat(new PatternMatcher("a".repeat(2046), ADVANCED_GLOB).match("a".repeat(2046)))
        .isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PatternMatcher("a".repeat(2047), ADVANCED_GLOB))
        .withMessage("Pattern is too large!");
  }

  /** A matcher that backtracked would not finish these. */
  @Test
  void hostilePatternsEnd() {
    String text = "a".repeat(1_000_000);

    assertThat(new PatternMatcher(".*a".repeat(20_000) + "b", SIMPLE_GLOB).match(text)).isFalse();
    assertThat(new PatternMatcher("a*".repeat(1000) + "b", ADVANCED_GLOB).match(text)).isFalse();
  }

  @Property(seed = "1", tries = 2000)
  void anAdvancedGlobIsAPossessiveRegex(
      @ForAll("terms") List<Term> terms,
      @ForAll @Chars({'a', 'b', 'c'}) @StringLength(max = 5) String text) {
    StringBuilder glob = new StringBuilder();
    StringBuilder regex = new StringBuilder();
    for (Term term : terms) {
      glob.append(term.set).append(term.count);
      regex.append(term.set).append(term.count).append(term.count.isEmpty() ? "" : "+");
    }

    assertThat(new PatternMatcher(glob.toString(), ADVANCED_GLOB).match(text))
        .isEqualTo(text.matches(regex.toString()));
  }

  record Term(String set, String count) {}

  @Provide
  Arbitrary<List<Term>> terms() {
    return Combinators.combine(
            Arbitraries.of("a", "b", ".", "[a-b]", "[^a]", "[ac]"),
            Arbitraries.of("", "*", "+", "{2}", "{0,2}", "{1,}"))
        .as(Term::new)
        .list()
        .ofMaxSize(3);
  }
}
