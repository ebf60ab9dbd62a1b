package dev.pmsim.parser.internal.res;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dimensions and fractions: a 24-bit mantissa, the place of its binary point, and a unit. */
final class ComplexNumbers {
  private static final List<String> DIMENSION_UNITS = List.of("px", "dip", "sp", "pt", "in", "mm");
  private static final List<String> FRACTION_UNITS = List.of("%", "%p");
  private static final int[] FRACTION_BITS = {0, 7, 15, 23};

  private ComplexNumbers() {}

  static float decode(int data) {
    return (data >> 8) / (float) (1 << FRACTION_BITS[data >> 4 & 3]);
  }

  static String toString(int type, int data) {
    boolean fraction = type == TypedValue.TYPE_FRACTION;
    List<String> units = fraction ? FRACTION_UNITS : DIMENSION_UNITS;
    int unit = data & 0xf;
    return decode(data) * (fraction ? 100 : 1) + (unit < units.size() ? units.get(unit) : "");
  }

  /** Returns the value of a number with a unit, or null if Android has no such unit. */
  static @Nullable TypedValue encode(float number, String unit) {
    int dimension = DIMENSION_UNITS.indexOf(unit.equals("dp") ? "dip" : unit);
    if (dimension >= 0) {
      return TypedValue.of(TypedValue.TYPE_DIMENSION, pack(number) | dimension);
    }
    int fraction = FRACTION_UNITS.indexOf(unit);
    return fraction < 0
        ? null
        : TypedValue.of(TypedValue.TYPE_FRACTION, pack(number * 0.01f) | fraction);
  }

  private static int pack(float number) {
    long fixed = (long) (Math.abs(number) * (1 << 23) + 0.5f);
    int radix = (fixed & 0x7fffff) == 0 ? 0 : FRACTION_BITS.length - 1;
    while (radix > 0 && fixed >> (23 - FRACTION_BITS[radix]) >= 1 << 23) {
      radix--;
    }
    int mantissa = (int) (fixed >> (23 - FRACTION_BITS[radix]));
    return (number < 0 ? -mantissa : mantissa) << 8 | radix << 4;
  }
}
