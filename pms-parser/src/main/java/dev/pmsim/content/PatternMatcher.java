package dev.pmsim.content;

import dev.pmsim.content.internal.AdvancedGlob;
import dev.pmsim.content.internal.SimpleGlob;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for a URI's path or scheme-specific part. No kind backtracks, so none behaves quite
 * like a regular expression, and a match costs one pass over the text.
 */
public final class PatternMatcher {
  /** How a pattern is read. */
  public enum Type {
    /** {@code android:path}: the whole text. */
    LITERAL(0, "LITERAL"),
    /** {@code android:pathPrefix}. */
    PREFIX(1, "PREFIX"),
    /** {@code android:pathPattern}: {@code .}, {@code *} and {@code \}. */
    SIMPLE_GLOB(2, "GLOB"),
    /** {@code android:pathAdvancedPattern}: also {@code [a-z]}, {@code +} and {@code {m,n}}. */
    ADVANCED_GLOB(3, "ADVANCED"),
    /** {@code android:pathSuffix}. */
    SUFFIX(4, "SUFFIX");

    private final int code;
    private final String label;

    Type(int code, String label) {
      this.code = code;
      this.label = label;
    }

    /** Returns the value of Android's {@code PATTERN_} constant. */
    public int code() {
      return code;
    }
  }

  private final String pattern;
  private final Type type;
  private final @Nullable AdvancedGlob advanced;

  /**
   * Makes a pattern of the given type.
   *
   * @throws IllegalArgumentException with Android's message, if an advanced glob is malformed
   */
  public PatternMatcher(String pattern, Type type) {
    this.pattern = Objects.requireNonNull(pattern, "pattern");
    this.type = Objects.requireNonNull(type, "type");
    this.advanced = type == Type.ADVANCED_GLOB ? AdvancedGlob.compile(pattern) : null;
  }

  /** Returns the pattern's text. */
  public String pattern() {
    return pattern;
  }

  /** Returns how the text is read. */
  public Type type() {
    return type;
  }

  /** Returns whether the text matches; null matches nothing. */
  public boolean match(@Nullable String text) {
    return text != null
        && switch (type) {
          case LITERAL -> text.equals(pattern);
          case PREFIX -> text.startsWith(pattern);
          case SUFFIX -> text.endsWith(pattern);
          case SIMPLE_GLOB -> SimpleGlob.matches(pattern, text);
          case ADVANCED_GLOB -> Objects.requireNonNull(advanced).matches(text);
        };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PatternMatcher that
        && type == that.type
        && pattern.equals(that.pattern);
  }

  @Override
  public int hashCode() {
    return 31 * pattern.hashCode() + type.code;
  }

  @Override
  public String toString() {
    return "PatternMatcher{" + type.label + ": " + pattern + "}";
  }
}
