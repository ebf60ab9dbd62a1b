package dev.pmsim.parser;

import org.jspecify.annotations.Nullable;

/** An {@code <instrumentation>}. */
public interface Instrumentation extends PackageItem {
  /** The full class name. */
  String name();

  /** The package under test. Only from API 30 may it be left out. */
  @Nullable String targetPackage();

  @Nullable String targetProcesses();

  boolean handleProfiling();

  boolean functionalTest();
}
