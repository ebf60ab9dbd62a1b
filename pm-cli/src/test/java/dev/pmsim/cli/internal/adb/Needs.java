package dev.pmsim.cli.internal.adb;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** Skips a test that needs more than a JDK, or fails it where the tools are meant to be there. */
public final class Needs {
  private Needs() {}

  public static void that(boolean present, String reason) {
    if ("1".equals(System.getenv("PMSIM_REQUIRE_TOOLS"))) {
      assertTrue(present, reason);
    }
    assumeTrue(present, reason);
  }
}
