package dev.pmsim.testing;

import static dev.pmsim.testing.Element.element;

import dev.pmsim.content.Intent;
import org.jspecify.annotations.Nullable;

/**
 * An {@code <intent-filter>} for a manifest. Immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * filter(ACTION_VIEW).category(CATEGORY_DEFAULT).scheme("https").host("example.com")
 * }</pre>
 */
public final class Filter {
  private final Element element;

  private Filter(Element element) {
    this.element = element;
  }

  /** Starts a filter with these actions and no category. */
  public static Filter filter(String... actions) {
    return new Filter(element("intent-filter")).each("action", "name", actions);
  }

  /** Returns the filter that puts an activity in the launcher. */
  public static Filter launcher() {
    return filter(Intent.ACTION_MAIN).category(Intent.CATEGORY_LAUNCHER);
  }

  /**
   * Adds categories. An activity needs {@link Intent#CATEGORY_DEFAULT} to be started implicitly.
   */
  public Filter category(String... categories) {
    return each("category", "name", categories);
  }

  /** Adds URI schemes. */
  public Filter scheme(String... schemes) {
    return data("scheme", schemes);
  }

  /** Adds hosts, which may start with {@code *}. */
  public Filter host(String... hosts) {
    return data("host", hosts);
  }

  /** Adds a host with a port. */
  public Filter host(String host, int port) {
    return new Filter(element.with(element("data").set("host", host).set("port", port)));
  }

  /** Adds whole paths. */
  public Filter path(String... paths) {
    return data("path", paths);
  }

  /** Adds beginnings of paths. */
  public Filter pathPrefix(String... prefixes) {
    return data("pathPrefix", prefixes);
  }

  /** Adds MIME types. */
  public Filter mimeType(String... types) {
    return data("mimeType", types);
  }

  /**
   * Adds a {@code <data>} for each value of any attribute, such as {@code pathPattern}. As in a
   * source manifest, a backslash is written twice.
   */
  public Filter data(String attribute, String... values) {
    return each("data", attribute, values);
  }

  /** Sets {@code android:priority}. */
  public Filter priority(int priority) {
    return set("priority", priority);
  }

  /** Sets the attribute {@code android:<name>} of the filter, such as {@code autoVerify}. */
  public Filter set(String name, @Nullable Object value) {
    return new Filter(element.set(name, value));
  }

  /** Returns the filter as XML. */
  @Override
  public String toString() {
    return element.toString();
  }

  Element toElement() {
    return element;
  }

  private Filter each(String tag, String attribute, String... values) {
    Element changed = element;
    for (String value : values) {
      changed = changed.with(element(tag).set(attribute, value));
    }
    return new Filter(changed);
  }
}
