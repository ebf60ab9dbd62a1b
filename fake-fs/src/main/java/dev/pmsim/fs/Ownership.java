package dev.pmsim.fs;

import dev.pmsim.fs.internal.AndroidIds;
import org.jspecify.annotations.Nullable;

/**
 * Who owns a file, and its permission bits.
 *
 * @param uid the owner
 * @param gid the group
 * @param mode the permission bits, with setuid, setgid and sticky: 0 to 07777
 */
public record Ownership(int uid, int gid, int mode) {
  /** Refuses a mode with bits beyond 07777. */
  public Ownership {
    if ((mode & ~07777) != 0) {
      throw new IllegalArgumentException("Not a file mode: 0" + Integer.toOctalString(mode));
    }
  }

  /** The same owner and group, with another mode. */
  public Ownership withMode(int newMode) {
    return new Ownership(uid, gid, newMode);
  }

  // Written out because the generated methods take a cold JVM tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ownership that
        && uid == that.uid
        && gid == that.gid
        && mode == that.mode;
  }

  @Override
  public int hashCode() {
    return (uid * 31 + gid) * 31 + mode;
  }

  /** For example "system:u0_a12 0640". */
  @Override
  public String toString() {
    return AndroidIds.name(uid) + ":" + AndroidIds.name(gid) + " 0" + octalMode();
  }

  private String octalMode() {
    String digits = Integer.toOctalString(mode);
    return "0".repeat(Math.max(0, 3 - digits.length())) + digits;
  }
}
