package dev.pmsim.core.internal.check;

import dev.pmsim.core.Explanation;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.platform.Reason;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** The {@link Explanation} of an operation. */
public record Account(
    List<String> passedChecks, Optional<String> failedCheck, Optional<Reason> reason)
    implements Explanation {

  public static Account success(List<String> passed) {
    return new Account(List.copyOf(passed), Optional.empty(), Optional.empty());
  }

  public static Account failure(List<String> passed, String check, Reason reason) {
    return new Account(List.copyOf(passed), Optional.of(check), Optional.of(reason));
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n");
    if (!passedChecks.isEmpty()) {
      text.add("passed: " + String.join(", ", passedChecks));
    }
    reason.ifPresent(
        why -> {
          text.add("refused by: " + failedCheck.orElseThrow());
          text.add("because: " + PlainText.of(why.summary()));
          why.values().forEach((name, value) -> text.add(PlainText.of("  " + name + ": " + value)));
          text.add("holds on: API " + why.levels());
          if (!why.advice().isEmpty()) {
            text.add("what to do: " + PlainText.of(why.advice()));
          }
        });
    return text.toString();
  }
}
