package dev.pmsim.content.internal;

/**
 * The glob of {@code android:pathPattern}. It commits to every choice that it makes:
 *
 * <ul>
 *   <li>{@code .*} stops at the first occurrence of the character after it, taken literally, so
 *       {@code .*\.pdf} misses {@code /a.b.pdf};
 *   <li>{@code a*} takes every {@code a}, so {@code a*a} matches nothing;
 *   <li>a lone dot matches any character even when it is escaped;
 *   <li>once the text is used up, only a last {@code .*} may be left of the pattern.
 * </ul>
 */
public final class SimpleGlob {
  private SimpleGlob() {}

  public static boolean matches(String glob, String text) {
    int inGlob = 0;
    int inText = 0;
    while (inGlob < glob.length() && inText < text.length()) {
      if (glob.startsWith(".*", inGlob)) {
        inGlob += 2;
        if (inGlob == glob.length()) {
          return true;
        }
        inText = text.indexOf(unescapedAt(glob, inGlob), inText) + 1;
        if (inText == 0) {
          return false;
        }
        inGlob += widthAt(glob, inGlob);
        continue;
      }
      char wanted = unescapedAt(glob, inGlob);
      inGlob += widthAt(glob, inGlob);
      if (glob.startsWith("*", inGlob)) {
        inGlob++;
        while (inText < text.length() && text.charAt(inText) == wanted) {
          inText++;
        }
      } else if (wanted == '.' || wanted == text.charAt(inText)) {
        inText++;
      } else {
        return false;
      }
    }
    return inGlob >= glob.length()
        ? inText == text.length()
        : inGlob == glob.length() - 2 && glob.endsWith(".*");
  }

  private static int widthAt(String glob, int at) {
    return glob.charAt(at) == '\\' ? 2 : 1;
  }

  /** A backslash that ends the pattern stands for NUL. */
  private static char unescapedAt(String glob, int at) {
    int last = at + widthAt(glob, at) - 1;
    return last < glob.length() ? glob.charAt(last) : '\0';
  }
}
