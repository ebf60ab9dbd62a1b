package dev.pmsim.parser.internal.xml;

import dev.pmsim.parser.internal.Limit;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/**
 * Feeds kxml2, and makes up for two of its faults: it buffers a token of any length, and it cuts a
 * character reference to 16 bits, so references beyond that are expanded here.
 */
final class TokenReader extends PushbackReader {
  private static final int LONGEST_REFERENCE = "&#x0010FFFF;".length();

  private long sinceToken;

  TokenReader(Reader in) {
    super(in, LONGEST_REFERENCE);
  }

  void startToken() {
    sinceToken = 0;
  }

  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    int count = super.read(chars, offset, length);
    if (count <= 0) {
      return count;
    }
    sinceToken += count;
    Limit.XML_TOKEN.check(sinceToken);
    int end = offset + count;
    int out = offset;
    for (int i = offset; i < end; i++) {
      if (chars[i] == '&') {
        if (i > offset && end - i < LONGEST_REFERENCE) {
          unread(chars, i, end - i); // The next read starts with the whole reference.
          break;
        }
        String ahead = new String(chars, i, Math.min(LONGEST_REFERENCE, end - i));
        int codePoint = referenced(ahead);
        if (Character.isSupplementaryCodePoint(codePoint)) {
          out += Character.toChars(codePoint, chars, out);
          i += ahead.indexOf(';');
          continue;
        }
      }
      chars[out++] = chars[i];
    }
    return out - offset;
  }

  /** The code point of the character reference that the text starts with, or -1. */
  private static int referenced(String text) {
    int end = text.indexOf(';');
    if (!text.startsWith("&#") || end < 0) {
      return -1;
    }
    boolean hex = text.startsWith("&#x");
    try {
      return Integer.parseInt(text, hex ? 3 : 2, end, hex ? 16 : 10);
    } catch (NumberFormatException e) {
      return -1; // The parser reports it, with its line.
    }
  }
}
