package dev.pmsim.content.internal;

/** MIME types as filters compare them: case matters, and parameters are part of the subtype. */
public final class MimeTypes {
  public static final String ANY = "*/*";

  private MimeTypes() {}

  /** Returns whether the whole subtype is {@code *}. */
  public static boolean isWild(String type) {
    int slash = type.length() - 2;
    return slash > 0 && type.charAt(slash + 1) == '*' && type.indexOf('/') == slash;
  }

  /** Returns what precedes the slash, or the empty string if there is no slash. */
  public static String base(String type) {
    return type.substring(0, Math.max(type.indexOf('/'), 0));
  }

  /** Returns whether a type that a filter declares accepts the type of an intent. */
  static boolean accepts(String declared, String type) {
    if (declared.equals(type) || declared.equals(ANY) || type.equals(ANY)) {
      return true;
    }
    if (isWild(declared)) {
      // Android keeps "image/*" as "image", which a type without a slash can equal.
      int base = declared.length() - 2;
      return type.regionMatches(0, declared, 0, type.length() == base ? base : base + 1);
    }
    return isWild(type) && declared.regionMatches(0, type, 0, type.length() - 1);
  }
}
