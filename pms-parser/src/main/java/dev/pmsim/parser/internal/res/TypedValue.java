package dev.pmsim.parser.internal.res;

import org.jspecify.annotations.Nullable;

/**
 * An attribute's or a resource's value, with Android's type codes.
 *
 * @param string the text of a string; for a reference in a text manifest, its source, such as
 *     {@code @string/name}
 * @param resourceId the resource that the value came from, or 0 if it was written in place
 * @param variesByConfiguration whether that resource has other values for other locales, screens
 *     and so on
 */
public record TypedValue(
    int type, int data, @Nullable String string, int resourceId, boolean variesByConfiguration) {
  public static final int TYPE_NULL = 0x00;
  public static final int TYPE_REFERENCE = 0x01;
  public static final int TYPE_ATTRIBUTE = 0x02;
  public static final int TYPE_STRING = 0x03;
  public static final int TYPE_FLOAT = 0x04;
  public static final int TYPE_DIMENSION = 0x05;
  public static final int TYPE_FRACTION = 0x06;
  public static final int TYPE_DYNAMIC_REFERENCE = 0x07;
  public static final int TYPE_INT_DEC = 0x10;
  public static final int TYPE_INT_HEX = 0x11;
  public static final int TYPE_INT_BOOLEAN = 0x12;
  public static final int TYPE_INT_COLOR_ARGB8 = 0x1c;
  public static final int TYPE_INT_COLOR_RGB8 = 0x1d;
  public static final int TYPE_INT_COLOR_ARGB4 = 0x1e;
  public static final int TYPE_INT_COLOR_RGB4 = 0x1f;

  public static TypedValue of(int type, int data) {
    return new TypedValue(type, data, null, 0, false);
  }

  public static TypedValue of(String string) {
    return new TypedValue(TYPE_STRING, 0, string, 0, false);
  }

  public static boolean isReference(int type) {
    return type == TYPE_REFERENCE || type == TYPE_DYNAMIC_REFERENCE;
  }

  public boolean isReference() {
    return isReference(type);
  }

  /** Whether the value is a number, a boolean or a colour. */
  public boolean isInteger() {
    return type >= TYPE_INT_DEC && type <= TYPE_INT_COLOR_RGB4;
  }

  /** The number in a float, a dimension (in its own unit) or a fraction. */
  public float floatValue() {
    return type == TYPE_FLOAT ? Float.intBitsToFloat(data) : ComplexNumbers.decode(data);
  }

  /** The value as Android words it when a string is asked for. */
  public @Nullable String coerceToString() {
    if (string != null) {
      return string;
    }
    return switch (type) {
      case TYPE_REFERENCE, TYPE_DYNAMIC_REFERENCE -> "@" + data;
      case TYPE_ATTRIBUTE -> "?" + data;
      case TYPE_FLOAT -> Float.toString(floatValue());
      case TYPE_DIMENSION, TYPE_FRACTION -> ComplexNumbers.toString(type, data);
      case TYPE_INT_HEX -> "0x" + Integer.toHexString(data);
      case TYPE_INT_BOOLEAN -> Boolean.toString(data != 0);
      default -> {
        if (!isInteger()) {
          yield null;
        }
        yield type >= TYPE_INT_COLOR_ARGB8 ? "#" + Integer.toHexString(data) : "" + data;
      }
    };
  }
}
