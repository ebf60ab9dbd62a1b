package dev.pmsim.platform.internal;

import dev.pmsim.platform.ApiRange;

/** One API level. Code asks it about a {@link Rule}, and never compares level numbers. */
public record Platform(int api) {
  /** The newest level that scans /data/app-private, and one where old and new APKs both install. */
  public static final int DEFAULT_API = 28;

  public Platform {
    if (!ApiRange.ALL.contains(api)) {
      throw new IllegalArgumentException(
          "API level " + api + " is not simulated; choose one of " + ApiRange.ALL);
    }
  }

  public boolean has(Rule rule) {
    return rule.levels().contains(api);
  }
}
