package dev.pmsim.cli.internal.intent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import dev.pmsim.content.Intent;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntentArgumentsTest {
  private static Intent parse(int api, String line) {
    return IntentArguments.parse(new Words(line), new Platform(api), "-W"::equals);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -t a/b -W -d s:x -a A -c C -p p | act=A cat=[C] dat=s:x typ=a/b pkg=p
          -n p/.C --activity-clear-top -f 0x1 --activity-single-top | flg=0x20000001 cmp=p/.C
          p | act=android.intent.action.MAIN cat=[android.intent.category.LAUNCHER] pkg=p
          -a A p/.C | act=A cmp=p/.C
          s://h | act=android.intent.action.VIEW dat=s://h
          -t a/b s://h | act=android.intent.action.VIEW typ=a/b
          intent://h/p#Intent;scheme=s;action=A;package=p;i.n=1;end | act=A dat=s://h/p pkg=p (has extras)
          android-app://p | act=android.intent.action.MAIN pkg=p
          android-app://p/s/h/x | act=android.intent.action.VIEW dat=s://h/x pkg=p
          --ef k 1 | (has extras)
          """)
  void reads(String line, String fields) {
    assertThat(parse(28, line)).hasToString("Intent { " + fields + " }");
  }

  @Test
  void readsTypedExtrasInOrder() {
    assertThat(parse(28, "-a A --ei i 0x10 --ez z t --esn n --ela l 1,2 --esa s a\\,b,c").extras())
        .containsExactly(
            entry("i", 16),
            entry("z", true),
            entry("n", null),
            entry("l", List.of(1L, 2L)),
            entry("s", List.of("a\\,b", "c")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -W | No intent supplied
          --es k v | No intent supplied
          --bogus | Unknown option: --bogus
          -n p | Bad component name: p
          -a A --ez k Maybe | Invalid boolean value: maybe
          -a A --selector | Option --selector is not simulated
          intent:#Intent;x.k=1;end | unknown EXTRA type at index 15: intent:#Intent;x.k=1;end
          intent:#Intent;action=A | illegal Intent URI format at index 15: intent:#Intent;action=A
          """)
  void refuses(String line, String message) {
    assertThatIllegalArgumentException().isThrownBy(() -> parse(28, line)).withMessage(message);
  }

  @Test
  void theLastArgumentWasOnceAlwaysAUri() {
    int first = Rule.INTENT_ARGS_TRAILING_TARGET.levels().first();

    assertThat(parse(first - 1, "-a A -n p/.C p")).hasToString("Intent { act=A dat=p }");
    assertThat(parse(first, "-a A -n p/.C p")).hasToString("Intent { act=A pkg=p cmp=p/.C }");
  }

  @Test
  void optionsArriveWithTheirLevel() {
    assertArrives(Rule.INTENT_ARGS_TRAILING_TARGET, "--el k 1");
    assertArrives(Rule.INTENT_ARGS_STRING_ARRAYS, "--esa k a,b");
    assertArrives(Rule.INTENT_ARGS_PACKAGE_OPTION, "-p p");
    assertArrives(Rule.INTENT_ARGS_RECEIVER_FOREGROUND, "--receiver-foreground");
    assertArrives(Rule.INTENT_ARGS_RECEIVER_BACKGROUND, "--receiver-no-abort");
    assertArrives(Rule.INTENT_ARGS_MATCH_EXTERNAL, "--activity-match-external");
    assertArrives(Rule.INTENT_ARGS_DOUBLES, "--ed k 1.5");
  }

  private static void assertArrives(Rule rule, String option) {
    int first = rule.levels().first();
    assertThat(parse(first, "-a A " + option)).isNotEqualTo(Intent.of("A"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(first - 1, "-a A " + option))
        .withMessageStartingWith("Unknown option: ");
  }
}
