package dev.pmsim.parser.internal.res;

import dev.pmsim.parser.internal.LittleEndian;
import java.util.Arrays;

/**
 * Ranks the configuration of a resource for the device that the package parser sees: US English, an
 * API level, the densest screen, and nothing else set.
 */
final class Qualifiers {
  static final long NO_MATCH = -1;

  private static final int LANGUAGE = 8;
  private static final int COUNTRY = 10;
  private static final int DENSITY = 14;
  private static final int SDK_VERSION = 24;

  /** The script and all after it only refine a language, or describe no manifest value. */
  private static final int KNOWN_SIZE = 36;

  private static final int ENGLISH = 'e' | 'n' << 8;
  private static final int UNITED_STATES = 'U' | 'S' << 8;
  private static final int DENSITY_MEDIUM = 160;
  private static final int DENSITY_NONE = 0xffff;

  private Qualifiers() {}

  /** Returns {@link #NO_MATCH}, or a number that is higher for a better match. */
  static long rank(ResourceBytes bytes, int start, int size, int api) {
    byte[] config = Arrays.copyOf(bytes.copy(start, Math.min(size, KNOWN_SIZE)), KNOWN_SIZE);
    for (int at = 4; at < KNOWN_SIZE; at += 2) {
      boolean ranked = at == LANGUAGE || at == COUNTRY || at == DENSITY || at == SDK_VERSION;
      if (!ranked && LittleEndian.u16(config, at) != 0) {
        return NO_MATCH;
      }
    }
    int language = LittleEndian.u16(config, LANGUAGE);
    int sdkVersion = LittleEndian.u16(config, SDK_VERSION);
    if ((language != 0 && language != ENGLISH) || sdkVersion > api) {
      return NO_MATCH;
    }
    return localeRank(language, LittleEndian.u16(config, COUNTRY)) << 32
        | densityRank(LittleEndian.u16(config, DENSITY)) << 16
        | sdkVersion;
  }

  /** Android takes the default strings to be American, so they beat those for other countries. */
  private static long localeRank(int language, int country) {
    if (country != 0) {
      return country == UNITED_STATES ? 3 : 0;
    }
    return language == ENGLISH ? 2 : 1;
  }

  private static long densityRank(int density) {
    return density == 0 || density == DENSITY_NONE ? DENSITY_MEDIUM : density;
  }
}
