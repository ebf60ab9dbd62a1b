package dev.pmsim.core.internal.check;

import dev.pmsim.platform.internal.Platform;

/** One rule that a package must meet. It looks, and changes nothing. */
public interface Check<T> {
  /** The name that an explanation gives it, such as {@code downgrade}. */
  String name();

  /** Whether a device of this level has the check at all. */
  default boolean existsOn(Platform platform) {
    return true;
  }

  void check(T subject) throws PackageManagerException;
}
