package dev.pmsim.cli.internal.host.check;

import dev.pmsim.core.InstallResult;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What happened on a run of levels. The details are those of the first.
 *
 * @param refused null if the app installed
 * @param oldRefused set if there was no update, because the old version does not install here
 * @param update set if the app replaced the old version
 */
public record Verdict(
    ApiRange levels,
    List<String> passedChecks,
    @Nullable Refusal refused,
    @Nullable Refusal oldRefused,
    @Nullable Update update) {

  /** A failed install. It has no code if the device could not even be given the files. */
  public record Refusal(@Nullable InstallCode code, String message, Reason reason) {
    static @Nullable Refusal of(InstallResult result) {
      return result.succeeded()
          ? null
          : new Refusal(
              result.code(),
              result.message(),
              result.explanation().reason().orElseGet(() -> Reason.of(result.message())));
    }
  }

  /** Messages differ by release and name staging directories, so they part no levels. */
  boolean continuesWith(Verdict next) {
    return levels.last() + 1 == next.levels.first()
        && gist(refused).equals(gist(next.refused))
        && gist(oldRefused).equals(gist(next.oldRefused))
        && Objects.equals(update, next.update);
  }

  Verdict through(Verdict next) {
    ApiRange longer = new ApiRange(levels.first(), next.levels.last());
    return new Verdict(longer, passedChecks, refused, oldRefused, update);
  }

  private static String gist(@Nullable Refusal refusal) {
    return refusal == null ? "" : refusal.code() + " " + refusal.reason().summary();
  }
}
