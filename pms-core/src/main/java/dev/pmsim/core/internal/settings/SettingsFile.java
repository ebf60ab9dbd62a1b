package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.RESERVE_COPY;
import static dev.pmsim.platform.internal.Rule.RESTRICTIONS_FILE;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS_IN_APEX;

import dev.pmsim.core.Uids;
import dev.pmsim.fs.Ownership;
import dev.pmsim.platform.internal.Platform;
import java.util.List;

/**
 * One of the files that hold the state, and the names of its copies.
 *
 * @param backup where the old content waits while the new is written; if it exists, it wins
 * @param rootTag the tag of its root element
 */
public record SettingsFile(String path, String backup, String rootTag, Ownership ownership) {
  private static final String SYSTEM = "/data/system";
  static final String USERS = SYSTEM + "/users";

  public static SettingsFile packages(Platform platform) {
    return withDashedBackup(SYSTEM + "/packages", "packages", platform);
  }

  /** Where Android 3 and 4.0 keep the stopped state. */
  static SettingsFile stopped(Platform platform) {
    return withDashedBackup(SYSTEM + "/packages-stopped", "stopped-packages", platform);
  }

  static SettingsFile restrictions(Platform platform, int userId) {
    String stem = USERS + "/" + userId + "/package-restrictions";
    return withDashedBackup(stem, "package-restrictions", platform);
  }

  static SettingsFile runtimePermissions(Platform platform, int userId) {
    String directory =
        platform.has(RUNTIME_PERMISSIONS_IN_APEX)
            ? "/data/misc_de/" + userId + "/apexdata/com.android.permission"
            : USERS + "/" + userId;
    return atomic(directory + "/runtime-permissions.xml", "runtime-permissions");
  }

  static SettingsFile userList() {
    return atomic(USERS + "/userlist.xml", "users");
  }

  static SettingsFile user(int userId) {
    return atomic(USERS + "/" + userId + ".xml", "user");
  }

  /** The directories of a user's settings, which go when the user does. */
  public static List<String> pathsOfUser(int userId) {
    return List.of(user(userId).path(), USERS + "/" + userId, "/data/misc_de/" + userId);
  }

  /** Spelled out, because linking a record's own would cost every command 10 ms. */
  @Override
  public int hashCode() {
    return path.hashCode();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SettingsFile file && path.equals(file.path);
  }

  public String reserveCopy() {
    return path + ".reservecopy";
  }

  /** Only the files that Android writes with its own backup protocol have a reserve copy. */
  public boolean hasReserveCopy(Platform platform) {
    return platform.has(RESERVE_COPY) && backup.endsWith("-backup.xml");
  }

  private static SettingsFile withDashedBackup(String stem, String rootTag, Platform platform) {
    int mode = platform.has(RESTRICTIONS_FILE) ? 0660 : 0664;
    return new SettingsFile(stem + ".xml", stem + "-backup.xml", rootTag, system(mode));
  }

  private static SettingsFile atomic(String path, String rootTag) {
    return new SettingsFile(path, path + ".bak", rootTag, system(0600));
  }

  private static Ownership system(int mode) {
    return new Ownership(Uids.SYSTEM, Uids.SYSTEM, mode);
  }
}
