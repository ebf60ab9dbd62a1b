package dev.pmsim.platform;

/** An inclusive range of API levels. */
public record ApiRange(int first, int last) {
  /** Every level that this release simulates. */
  public static final ApiRange ALL = new ApiRange(10, 36);

  public ApiRange {
    if (first > last) {
      throw new IllegalArgumentException("API range " + first + "-" + last + " is empty");
    }
  }

  public boolean contains(int level) {
    return first <= level && level <= last;
  }

  /** Returns {@code 28} or {@code 21-25}. */
  @Override
  public String toString() {
    return first == last ? Integer.toString(first) : first + "-" + last;
  }
}
