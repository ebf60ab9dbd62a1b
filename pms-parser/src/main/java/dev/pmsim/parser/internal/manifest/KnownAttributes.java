package dev.pmsim.parser.internal.manifest;

import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;

/**
 * Which attributes a level knows. Each release numbers its new attributes after those of the one
 * before, so the first id that a level lacks says it all.
 */
final class KnownAttributes {
  /** The low half of the first id that is new after each level, from API 10 on. */
  private static final int[] FIRST_UNKNOWN = {
    0x02cc, 0x0362, 0x0364, 0x0367, 0x03a5, 0x03a7, 0x03af, 0x03cd, 0x03dd, 0x03f2, // 10 to 19
    0x03f7, 0x04cf, 0x04d9, 0x04f2, 0x0528, 0x0531, 0x0569, 0x056e, 0x0587, 0x0606, // 20 to 29
    0x0617, 0x064c, 0x064d, 0x0671, 0x0686, 0x06a2, 0xffff // 30 to 36
  };

  private KnownAttributes() {}

  static int firstUnknownId(Platform platform) {
    return 0x01010000 | FIRST_UNKNOWN[platform.api() - ApiRange.ALL.first()];
  }
}
