package dev.pmsim.content;

import dev.pmsim.content.internal.IntentText;
import dev.pmsim.content.internal.PercentCoding;
import dev.pmsim.content.internal.UriSyntax;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A URI as Android reads it: any text is accepted, nothing is normalised, and parts are
 * percent-decoded. The accessors split it as the newest API level does; a device that resolves an
 * intent splits it as its own level does.
 */
public final class Uri {
  private static final Platform NEWEST = new Platform(ApiRange.ALL.last());

  private final String text;
  private final @Nullable String scheme;

  private Uri(String text) {
    this.text = Objects.requireNonNull(text, "text");
    int colon = text.indexOf(':');
    this.scheme = colon < 0 ? null : text.substring(0, colon);
  }

  /** Wraps already encoded text. It never fails. */
  public static Uri parse(String text) {
    return new Uri(text);
  }

  /** Makes an opaque URI such as {@code package:com.example}, encoding the part after the colon. */
  public static Uri fromParts(String scheme, String schemeSpecificPart) {
    return new Uri(scheme + ":" + PercentCoding.encode(schemeSpecificPart, ""));
  }

  /** Makes the {@code file://} URI of an absolute device path. */
  public static Uri fromFile(String path) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException("Not an absolute path: " + path);
    }
    return new Uri("file://" + PercentCoding.encode(path, "/"));
  }

  /** Returns all before the first colon, or null if there is no colon. */
  public @Nullable String scheme() {
    return scheme;
  }

  /** Returns all between the scheme's colon and the fragment. */
  public String schemeSpecificPart() {
    return syntax().schemeSpecificPart();
  }

  /** Returns {@code user@host:port}, or null if no {@code //} follows the scheme. */
  public @Nullable String authority() {
    return syntax().authority();
  }

  /** Returns the host, or null if there is no authority. */
  public @Nullable String host() {
    return syntax().host();
  }

  /** Returns the port, or -1 if there is none. */
  public int port() {
    return syntax().port();
  }

  /** Returns the path, which may be empty, or null for an opaque URI such as {@code tel:1}. */
  public @Nullable String path() {
    return syntax().path();
  }

  /** Returns what follows {@code ?}, up to the fragment, or null. */
  public @Nullable String query() {
    return syntax().query();
  }

  /** Returns what follows {@code #}, or null. */
  public @Nullable String fragment() {
    return syntax().fragment();
  }

  /** Returns the form that Android logs, with the personal parts masked. */
  public String toSafeString() {
    return IntentText.safeString(this, NEWEST);
  }

  private UriSyntax syntax() {
    return new UriSyntax(text, NEWEST);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Uri that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** Returns the encoded text. */
  @Override
  public String toString() {
    return text;
  }
}
