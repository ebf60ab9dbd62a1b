package dev.pmsim.content.internal;

import static dev.pmsim.platform.internal.Rule.URI_BACKSLASH_ENDS_AUTHORITY;
import static dev.pmsim.platform.internal.Rule.URI_BAD_ESCAPE_TAKES_THREE;
import static dev.pmsim.platform.internal.Rule.URI_PORT_IS_TRAILING_DIGITS;
import static dev.pmsim.platform.internal.Rule.URI_USER_INFO_ENDS_AT_LAST_AT;

import dev.pmsim.platform.internal.Platform;
import org.jspecify.annotations.Nullable;

/** Splits a URI into its decoded parts where one API level would split it. */
public final class UriSyntax {
  private final String text;
  private final Platform platform;

  /** The scheme ends at the first colon, wherever that is; -1 without one. */
  private final int colon;

  private final boolean hasAuthority;
  private final int pathStart;

  public UriSyntax(String text, Platform platform) {
    this.text = text;
    this.platform = platform;
    this.colon = text.indexOf(':');
    this.hasAuthority = text.startsWith("//", colon + 1);
    this.pathStart = hasAuthority ? findAuthorityEnd() : colon + 1;
  }

  private int findAuthorityEnd() {
    int at = colon + 3;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '/' || endsPath(c) || (c == '\\' && platform.has(URI_BACKSLASH_ENDS_AUTHORITY))) {
        break;
      }
    }
    return at;
  }

  private static boolean endsPath(char c) {
    return c == '?' || c == '#';
  }

  public String schemeSpecificPart() {
    return decode(colon + 1, fragmentMark());
  }

  public @Nullable String authority() {
    return hasAuthority ? decode(colon + 3, pathStart) : null;
  }

  public @Nullable String host() {
    return hasAuthority ? decode(hostStart(), hostEnd()) : null;
  }

  public int port() {
    int portStart = hasAuthority ? hostEnd() + 1 : pathStart;
    if (portStart >= pathStart) {
      return -1;
    }
    try {
      return Integer.parseInt(decode(portStart, pathStart));
    } catch (NumberFormatException notAPort) {
      return -1;
    }
  }

  private int hostStart() {
    int mark =
        platform.has(URI_USER_INFO_ENDS_AT_LAST_AT)
            ? text.lastIndexOf('@', pathStart - 1)
            : text.indexOf('@', colon + 3);
    return mark > colon && mark < pathStart ? mark + 1 : colon + 3;
  }

  private int hostEnd() {
    if (platform.has(URI_PORT_IS_TRAILING_DIGITS)) {
      int at = pathStart - 1;
      while (text.charAt(at) >= '0' && text.charAt(at) <= '9') {
        at--;
      }
      return text.charAt(at) == ':' ? at : pathStart;
    }
    int mark = text.indexOf(':', hostStart());
    return mark >= 0 && mark < pathStart ? mark : pathStart;
  }

  public @Nullable String path() {
    boolean opaque = colon >= 0 && !text.startsWith("/", colon + 1);
    if (opaque) {
      return null;
    }
    int end = pathStart;
    while (end < text.length() && !endsPath(text.charAt(end))) {
      end++;
    }
    return decode(pathStart, end);
  }

  public @Nullable String query() {
    int mark = text.indexOf('?', colon);
    int end = fragmentMark();
    return mark >= 0 && mark < end ? decode(mark + 1, end) : null;
  }

  public @Nullable String fragment() {
    int mark = fragmentMark();
    return mark < text.length() ? decode(mark + 1, text.length()) : null;
  }

  private int fragmentMark() {
    int mark = text.indexOf('#', colon);
    return mark < 0 ? text.length() : mark;
  }

  private String decode(int start, int end) {
    return PercentCoding.decode(
        text.substring(start, end), platform.has(URI_BAD_ESCAPE_TAKES_THREE));
  }
}
