package dev.pmsim.core.internal.resolve;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.Mismatch;
import org.jspecify.annotations.Nullable;

/**
 * A filter that came close to resolving an intent.
 *
 * @param mismatch the part that failed, if the cause is {@link Cause#MISMATCH}
 */
public record NearMiss<T>(T owner, IntentFilter filter, Cause cause, @Nullable Mismatch mismatch) {
  /** What stood in the way, nearest first. */
  public enum Cause {
    /** The filter matches, but the query's predicate refused its owner. */
    INELIGIBLE("the filter matches, but its component is left out of this query"),
    NOT_DEFAULT(
        "category: the query needs android.intent.category.DEFAULT, which the filter lacks"),
    NOT_LOOKED_UP(
        "the filter would match, but Android finds filters by a well-formed type, by scheme or by"
            + " action, and none of the intent's leads to it"),
    MISMATCH("the filter does not match");

    private final String text;

    Cause(String text) {
      this.text = text;
    }
  }

  /** Returns the cause in one line. */
  public String why() {
    return mismatch == null ? cause.text : mismatch.toString();
  }

  /** Lower is nearer: any match beats a mismatch, and a late mismatch beats an early one. */
  @SuppressWarnings("EnumOrdinal") // Both enums are declared in this order for the purpose.
  int distance() {
    int partsLeft =
        mismatch == null ? 0 : Mismatch.Part.values().length - mismatch.part().ordinal();
    return cause.ordinal() + partsLeft;
  }
}
