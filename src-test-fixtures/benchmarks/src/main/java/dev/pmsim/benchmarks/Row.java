package dev.pmsim.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * One line of the table. Less is better in every unit.
 *
 * @param limit the most that ours may be, as a multiple of the peer's; null where the row only
 *     informs
 */
record Row(
    String work, Unit unit, double ours, String peer, double theirs, @Nullable Double limit) {
  static final String HEADER =
      """
      | Work | pmsim | Peer | Peer's figure | Ratio | Target | Met |
      |---|--:|---|--:|--:|--:|---|""";

  enum Unit {
    NANOSECONDS,
    BYTES;

    String format(double value) {
      if (this == BYTES) {
        return digits(value / (1 << 20)) + " MB";
      }
      if (value >= 1e9) {
        return digits(value / 1e9) + " s";
      }
      return value >= 1e6 ? digits(value / 1e6) + " ms" : digits(value / 1e3) + " us";
    }
  }

  static Row time(String work, double ours, String peer, double theirs) {
    return new Row(work, Unit.NANOSECONDS, ours, peer, theirs, null);
  }

  static Row memory(String work, double ours, String peer, double theirs) {
    return new Row(work, Unit.BYTES, ours, peer, theirs, null);
  }

  Row atMost(double ratio) {
    return new Row(work, unit, ours, peer, theirs, ratio);
  }

  boolean missesTarget() {
    return limit != null && ours > limit * theirs;
  }

  String toMarkdown() {
    String verdict = missesTarget() ? "NO" : "yes";
    return "| %s | %s | %s | %s | %s | %s | %s |"
        .formatted(
            work,
            unit.format(ours),
            peer,
            unit.format(theirs),
            ratio(ours / theirs),
            limit == null ? "" : ratio(limit),
            limit == null ? "" : verdict);
  }

  private static String ratio(double value) {
    return value < 1 ? "1/" + digits(1 / value) : digits(value);
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
