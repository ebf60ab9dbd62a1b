package dev.pmsim.content.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Android's percent-coding of URI parts. A plus sign is not a space. */
public final class PercentCoding {
  private static final String UNRESERVED_MARKS = "_-!.~'()*";
  private static final char REPLACEMENT = (char) 0xFFFD;

  private PercentCoding() {}

  /** Escapes all but ASCII letters, digits, the unreserved marks and those in {@code keep}. */
  public static String encode(String text, String keep) {
    StringBuilder encoded = new StringBuilder(text.length());
    for (byte b : text.getBytes(UTF_8)) {
      if (b > 0
          && (Character.isLetterOrDigit(b)
              || UNRESERVED_MARKS.indexOf(b) >= 0
              || keep.indexOf(b) >= 0)) {
        encoded.append((char) b);
      } else {
        HexFormat.of().withUpperCase().toHexDigits(encoded.append('%'), b);
      }
    }
    return encoded.toString();
  }

  /** Decodes escapes as UTF-8. It never fails: what is malformed becomes U+FFFD. */
  public static String decode(String text) {
    return decode(text, false);
  }

  /** With {@code wholeEscapes}, a malformed escape is three characters long like any other. */
  static String decode(String text, boolean wholeEscapes) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    StringBuilder decoded = new StringBuilder(text.length());
    ByteArrayOutputStream run = new ByteArrayOutputStream();
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c != '%') {
        flush(run, decoded).append(c);
        continue;
      }
      int value = 0;
      int end = at + 2;
      while (at < end && at < text.length() && HexFormat.isHexDigit(text.charAt(at))) {
        value = value * 16 + HexFormat.fromHexDigit(text.charAt(at++));
      }
      if (at < end) {
        flush(run, decoded).append(REPLACEMENT);
        if (wholeEscapes || at == text.length()) {
          at = end;
          continue;
        }
        // Android swallows the offending character, and still emits the digits it had read.
        at++;
      }
      run.write(value);
    }
    return flush(run, decoded).toString();
  }

  private static StringBuilder flush(ByteArrayOutputStream run, StringBuilder decoded) {
    if (run.size() > 0) {
      decoded.append(run.toString(UTF_8));
      run.reset();
    }
    return decoded;
  }
}
