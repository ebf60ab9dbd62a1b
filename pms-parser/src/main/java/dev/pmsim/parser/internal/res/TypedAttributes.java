package dev.pmsim.parser.internal.res;

import org.jspecify.annotations.Nullable;

/** The attributes of the current element as Android sees them: with resource ids and types. */
public interface TypedAttributes {
  /** Returns the attribute's resource id, or 0. */
  int attributeId(int index);

  /**
   * Returns the value as it is written, with no reference followed.
   *
   * @throws IllegalArgumentException if a text manifest has a value that would not compile
   */
  TypedValue typedValue(int index);

  /** Returns the value for code that asks by name and wants text. */
  @Nullable String rawValue(int index);
}
