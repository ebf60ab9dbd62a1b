package dev.pmsim.core.internal.broadcast;

import dev.pmsim.core.internal.state.PackageSetting;
import java.util.List;

/**
 * What a removal's broadcasts tell.
 *
 * @param setting the record as it was
 * @param users those who had the package, and lose it
 */
public record Removal(
    Kind kind, PackageSetting setting, List<Integer> users, boolean dataRemoved, boolean uidFreed) {

  /** How much of a package goes, and what takes its place. */
  public enum Kind {
    WHOLE,
    ONE_USER,
    /** The image's copy returns. */
    SYSTEM_UPDATE,
    /** A new version follows. */
    REPLACED,
    /** It is hidden, or its APK has left a watched directory. */
    OUT_OF_SIGHT
  }

  boolean isReplacing() {
    return kind == Kind.REPLACED || kind == Kind.SYSTEM_UPDATE;
  }
}
