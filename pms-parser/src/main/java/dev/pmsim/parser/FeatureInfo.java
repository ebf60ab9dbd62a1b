package dev.pmsim.parser;

import org.jspecify.annotations.Nullable;

/** A {@code <uses-feature>}. Stores filter by these; no device enforces them. */
public interface FeatureInfo {
  /** The feature's name; null if an OpenGL ES version is asked for. */
  @Nullable String name();

  int version();

  /** The major version in the high 16 bits and the minor in the low; 0 for a named feature. */
  int glEsVersion();

  boolean required();
}
