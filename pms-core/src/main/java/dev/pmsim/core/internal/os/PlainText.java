package dev.pmsim.core.internal.os;

import java.util.HexFormat;

/** Keeps text from an APK or a file name from forging a line or driving a terminal. */
public final class PlainText {
  private PlainText() {}

  /** Returns the text with each control or direction-changing character spelled out in hex. */
  public static String of(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isUnsafe(text.charAt(i))) {
        return escaped(text);
      }
    }
    return text;
  }

  private static String escaped(String text) {
    StringBuilder plain = new StringBuilder(text.length() + 8);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isUnsafe(c)) {
        plain.append('\\').append('u').append(HexFormat.of().toHexDigits(c));
      } else {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  private static boolean isUnsafe(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
