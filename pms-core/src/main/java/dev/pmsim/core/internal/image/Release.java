package dev.pmsim.core.internal.image;

import dev.pmsim.platform.internal.Platform;

/** The Android release that stands for an API level. An old one has an empty security patch. */
record Release(String version, String buildId, String securityPatch) {
  private static final LevelTable RELEASES = new LevelTable("releases.txt");

  static Release of(Platform platform) {
    LevelTable.Row row = RELEASES.rows('R', platform).get(0);
    return new Release(row.text(0), row.text(1), row.text(2));
  }
}
