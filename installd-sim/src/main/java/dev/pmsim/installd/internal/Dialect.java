package dev.pmsim.installd.internal;

import java.util.HashSet;
import java.util.Set;

/** Which installd this is: with no features, that of Android 2.3. */
public record Dialect(Set<Feature> features) {
  private static final int FIRST_LEVEL = 10;
  private static final int LAST_LEVEL = 36;

  /** What later releases added. */
  public enum Feature {
    /** In the Dalvik set, a user id in place of the encryption flag, and commands for users. */
    USERS(16),
    /** Android 6's command set in place of Android 2.3's. */
    ART(21),
    /** Android 7's commands for app and user data, which has a device-protected twin. */
    APP_DATA(24),
    /** Cache directories are setgid and belong to the app's cache group. */
    CACHE_GID(26),
    /** dexopt writes a .vdex beside its output. */
    VDEX(26),
    /** What Binder can carry: long names and paths, and (escaped here) white space. */
    BINDER_ARGUMENTS(26),
    /** A code directory may lie inside /data/app/~~random. */
    NESTED_CODE_DIRS(30);

    private final int firstLevel;

    Feature(int firstLevel) {
      this.firstLevel = firstLevel;
    }
  }

  public Dialect {
    features = Set.copyOf(features);
  }

  /**
   * For installd's own command line. A device derives the dialect from the API-level table, which
   * this module cannot see; a test there keeps the two alike.
   */
  public static Dialect ofLevel(int level) {
    if (level < FIRST_LEVEL || level > LAST_LEVEL) {
      throw new IllegalArgumentException(
          "API level " + level + " is not one of " + FIRST_LEVEL + "-" + LAST_LEVEL);
    }
    Set<Feature> features = new HashSet<>();
    for (Feature feature : Feature.values()) {
      if (level >= feature.firstLevel) {
        features.add(feature);
      }
    }
    return new Dialect(features);
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }
}
