package dev.pmsim.parser;

import org.jspecify.annotations.Nullable;

/** The {@code <overlay>} of a package that replaces another's resources. */
public interface Overlay {
  String targetPackage();

  @Nullable String category();

  int priority();

  boolean isStatic();
}
