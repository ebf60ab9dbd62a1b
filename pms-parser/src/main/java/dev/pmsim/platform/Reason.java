package dev.pmsim.platform;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a check decided as it did, in more words than a device would spend. The check that decides
 * builds it, from the values it has just compared. Immutable.
 */
public final class Reason {
  private final String summary;
  private final Map<String, String> values;
  private final ApiRange levels;
  private final String advice;

  private Reason(String summary, Map<String, String> values, ApiRange levels, String advice) {
    this.summary = summary;
    this.values = values;
    this.levels = levels;
    this.advice = advice;
  }

  /** Starts a reason that holds at every level from a lower-case phrase: "needs API 26". */
  public static Reason of(String summary) {
    return new Reason(summary, Map.of(), ApiRange.ALL, "");
  }

  /** Returns a copy with one more compared value. */
  public Reason with(String name, @Nullable Object value) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(name, value == null ? "none" : value.toString());
    return new Reason(summary, Collections.unmodifiableMap(more), levels, advice);
  }

  /** Returns a copy whose rule holds only at these levels. */
  public Reason at(ApiRange range) {
    return new Reason(summary, values, range, advice);
  }

  /** Returns a copy that says what to do about it. */
  public Reason advise(String sentence) {
    return new Reason(summary, values, levels, sentence);
  }

  public String summary() {
    return summary;
  }

  /** The values that were compared, by name, in the order the check gave them. */
  public Map<String, String> values() {
    return values;
  }

  /** The API levels at which the rule holds. */
  public ApiRange levels() {
    return levels;
  }

  /** What to do about it, or an empty string. */
  public String advice() {
    return advice;
  }

  /** Returns several lines for a person to read. The wording may change between releases. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(summary);
    values.forEach((name, value) -> text.append("\n  ").append(name).append(": ").append(value));
    text.append("\n  holds on: API ").append(levels);
    if (!advice.isEmpty()) {
      text.append("\n  what to do: ").append(advice);
    }
    return text.toString();
  }
}
