package dev.pmsim.parser.internal.res;

import java.util.HexFormat;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns an attribute's source text into the typed value that aapt2 would store. */
final class ValueCompiler {
  private ValueCompiler() {}

  static TypedValue compile(AndroidAttribute attribute, String source) {
    String text = source.strip();
    TypedValue value = reference(text);
    if (value == null && attribute.accepts(AndroidAttribute.COLOR)) {
      value = color(text);
    }
    if (value == null && attribute.accepts(AndroidAttribute.BOOLEAN)) {
      value = bool(text);
    }
    if (value == null && attribute.accepts(AndroidAttribute.INTEGER)) {
      value = integer(text);
    }
    if (value == null) {
      value = decimal(attribute, text);
    }
    if (value == null) {
      value = symbols(attribute, text);
    }
    if (value != null) {
      return value;
    }
    if (attribute.accepts(AndroidAttribute.STRING)) {
      return TypedValue.of(unescape(source));
    }
    String choices =
        attribute.symbols().isEmpty()
            ? ""
            : "; it takes " + String.join(", ", new TreeSet<>(attribute.symbols().keySet()));
    throw new IllegalArgumentException(
        "\"" + source + "\" is not a value of android:" + attribute.name() + choices);
  }

  private static @Nullable TypedValue reference(String text) {
    if (text.equals("@null")) {
      return TypedValue.of(TypedValue.TYPE_REFERENCE, 0);
    }
    if (text.startsWith("@0x") && isHex(text, 3)) {
      return TypedValue.of(TypedValue.TYPE_REFERENCE, hex(text, 3));
    }
    return text.startsWith("@") && text.indexOf('/') > 1
        ? new TypedValue(TypedValue.TYPE_REFERENCE, 0, text, 0, false)
        : null;
  }

  private static @Nullable TypedValue color(String text) {
    if (!text.startsWith("#") || !isHex(text, 1)) {
      return null;
    }
    int digits = hex(text, 1);
    int doubled = 0;
    for (int i = 0; i < 4; i++) {
      int digit = (digits >> (4 * i)) & 0xf;
      doubled |= (digit * 0x11) << (8 * i);
    }
    return switch (text.length() - 1) {
      case 3 -> TypedValue.of(TypedValue.TYPE_INT_COLOR_RGB4, 0xff000000 | doubled);
      case 4 -> TypedValue.of(TypedValue.TYPE_INT_COLOR_ARGB4, doubled);
      case 6 -> TypedValue.of(TypedValue.TYPE_INT_COLOR_RGB8, 0xff000000 | digits);
      case 8 -> TypedValue.of(TypedValue.TYPE_INT_COLOR_ARGB8, digits);
      default -> null;
    };
  }

  private static @Nullable TypedValue bool(String text) {
    return switch (text) {
      case "true", "True", "TRUE" -> TypedValue.of(TypedValue.TYPE_INT_BOOLEAN, -1);
      case "false", "False", "FALSE" -> TypedValue.of(TypedValue.TYPE_INT_BOOLEAN, 0);
      default -> null;
    };
  }

  private static @Nullable TypedValue integer(String text) {
    if (text.startsWith("0x")) {
      return isHex(text, 2) ? TypedValue.of(TypedValue.TYPE_INT_HEX, hex(text, 2)) : null;
    }
    if (text.isEmpty() || span(text, "-0123456789") < text.length()) {
      return null;
    }
    try {
      return TypedValue.of(TypedValue.TYPE_INT_DEC, Integer.parseInt(text));
    } catch (NumberFormatException e) {
      return null; // Too large: it may still be a float or a string.
    }
  }

  private static @Nullable TypedValue decimal(AndroidAttribute attribute, String text) {
    int formats = AndroidAttribute.FLOAT | AndroidAttribute.DIMENSION | AndroidAttribute.FRACTION;
    if (!attribute.accepts(formats) || span(text, "+-.0123456789") == 0) {
      return null;
    }
    int end = span(text, "+-.0123456789eE");
    float number;
    try {
      number = Float.parseFloat(text.substring(0, end));
    } catch (NumberFormatException e) {
      return null; // Such as 1.2.3.
    }
    if (end == text.length()) {
      return attribute.accepts(AndroidAttribute.FLOAT)
          ? TypedValue.of(TypedValue.TYPE_FLOAT, Float.floatToIntBits(number))
          : null;
    }
    String unit = text.substring(end);
    int format = unit.startsWith("%") ? AndroidAttribute.FRACTION : AndroidAttribute.DIMENSION;
    return attribute.accepts(format) ? ComplexNumbers.encode(number, unit) : null;
  }

  private static @Nullable TypedValue symbols(AndroidAttribute attribute, String text) {
    if (!attribute.accepts(AndroidAttribute.FLAGS)) {
      Integer value = attribute.symbols().get(text);
      return value == null ? null : TypedValue.of(TypedValue.TYPE_INT_DEC, value);
    }
    int bits = 0;
    for (String name : text.isEmpty() ? new String[0] : text.split("\\|", -1)) {
      Integer flag = attribute.symbols().get(name.strip());
      if (flag == null) {
        return integer(text); // Decompilers write a number for flags they cannot name.
      }
      bits |= flag;
    }
    return TypedValue.of(TypedValue.TYPE_INT_HEX, bits);
  }

  private static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\\') {
        out.append(c);
      } else if (++i < text.length()) {
        c = text.charAt(i);
        if (c == 'u' && i + 5 <= text.length() && isHex(text.substring(i + 1, i + 5), 0)) {
          out.append((char) HexFormat.fromHexDigits(text, i + 1, i + 5));
          i += 4;
        } else {
          out.append(c == 'n' ? '\n' : c == 't' ? '\t' : c);
        }
      }
    }
    return out.toString();
  }

  /** Whether the text from {@code start} is one to eight hexadecimal digits. */
  private static boolean isHex(String text, int start) {
    int length = text.length() - start;
    return length > 0
        && length <= 8
        && span(text.substring(start), "0123456789abcdefABCDEF") == length;
  }

  private static int hex(String text, int start) {
    return HexFormat.fromHexDigits(text, start, text.length());
  }

  /** The length of the prefix that is made of these characters. */
  private static int span(String text, String characters) {
    int end = 0;
    while (end < text.length() && characters.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }
}
