package dev.pmsim.parser.internal.res;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An attribute of the {@code android} namespace that manifests use.
 *
 * @param formats the kinds of value it takes, as the bits of Android's {@code ResTable_map}
 * @param symbols the names and values of its enum or flags
 */
public record AndroidAttribute(String name, int id, int formats, Map<String, Integer> symbols) {
  public static final String NAMESPACE = "http://schemas.android.com/apk/res/android";

  public static final int REFERENCE = 1;
  public static final int STRING = 1 << 1;
  public static final int INTEGER = 1 << 2;
  public static final int BOOLEAN = 1 << 3;
  public static final int COLOR = 1 << 4;
  public static final int FLOAT = 1 << 5;
  public static final int DIMENSION = 1 << 6;
  public static final int FRACTION = 1 << 7;
  public static final int ENUM = 1 << 16;
  public static final int FLAGS = 1 << 17;

  /** Looks an attribute up by its name without a prefix, such as {@code versionCode}. */
  public static @Nullable AndroidAttribute named(String name) {
    return AttributeTable.named(name);
  }

  public static @Nullable AndroidAttribute withId(int id) {
    return AttributeTable.withId(id);
  }

  public boolean accepts(int format) {
    return (formats & format) != 0;
  }

  /**
   * Compiles a value from a text manifest as aapt2 does, backslash escapes included. A reference by
   * name comes back as a reference whose data is 0 and whose string is the source text.
   *
   * @throws IllegalArgumentException if the attribute does not take this value
   */
  public TypedValue compile(String text) {
    return ValueCompiler.compile(this, text);
  }
}
