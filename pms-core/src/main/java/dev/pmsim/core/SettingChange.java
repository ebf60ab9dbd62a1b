package dev.pmsim.core;

import java.util.Optional;

/** One value of the package manager's records that changed. */
public interface SettingChange {
  /** The package, or another subject such as {@code user 10}. */
  String subject();

  /** The value's name, such as {@code versionCode} or {@code user 0 enabled}. */
  String name();

  Optional<String> before();

  Optional<String> after();
}
