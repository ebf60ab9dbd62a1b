package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The commands that Android 7 brought for app and user data. Others go to the earlier set. */
final class AppDataCommands implements CommandSet {
  private static final int FIRST_TARGET_WITH_PRIVATE_DATA = 24;
  private static final int SETGID = 02000;

  private final FileStore files;
  private final Dialect dialect;
  private final CommandSet earlier;
  private final ArgumentChecks checks;
  private final DataDirs dirs;

  AppDataCommands(FileStore files, Dialect dialect, CommandSet earlier) {
    this.files = files;
    this.dialect = dialect;
    this.earlier = earlier;
    checks = new ArgumentChecks(dialect);
    dirs = new DataDirs(files);
  }

  @Override
  public String execute(Request r) throws CommandFailure, IOException {
    switch (r.command()) {
      case "create_app_data" -> createAppData(r.with(7));
      case "clear_app_data" -> clearAppData(r.with(5));
      case "destroy_app_data" -> destroyAppData(r.with(5));
      case "create_user_data" -> createUserData(r.with(4));
      case "destroy_user_data" -> destroyUserData(r.with(3));
      case "get_app_size" -> {
        return size(r.with(6));
      }
      default -> {
        return earlier.execute(r);
      }
    }
    return "";
  }

  private void createAppData(Request r) throws CommandFailure, IOException {
    List<String> dataDirs = dataDirs(r);
    int uid = AndroidIds.uid(r.integer(2), r.appOwner(4));
    int mode = r.integer(6) >= FIRST_TARGET_WITH_PRIVATE_DATA ? 0700 : DataDirs.APP_DIR_MODE;
    Ownership cache =
        dialect.has(Dialect.Feature.CACHE_GID)
            ? new Ownership(uid, AndroidIds.cacheGid(uid), SETGID | 0771)
            : new Ownership(uid, uid, 0771);
    for (String dir : dataDirs) {
      FileStat existing = files.findNoFollow(dir);
      if (existing == null) {
        dirs.prepareUserDir(DevicePaths.parent(dir));
      } else if (existing.uid() != uid) {
        throw new CommandFailure(dir + " belongs to uid " + existing.uid() + ", not " + uid);
      }
      dirs.prepare(dir, new Ownership(uid, uid, mode));
      dirs.prepare(dir + "/cache", cache);
      dirs.prepare(dir + "/code_cache", cache);
    }
  }

  private void clearAppData(Request r) throws CommandFailure, IOException {
    int flags = r.integer(3);
    String part = "";
    if ((flags & StorageFlags.CACHE_ONLY) != 0) {
      part = "/cache";
    } else if ((flags & StorageFlags.CODE_CACHE_ONLY) != 0) {
      part = "/code_cache";
    }
    for (String dir : dataDirs(r)) {
      dirs.emptyIfPresent(dir + part);
    }
  }

  private void destroyAppData(Request r) throws CommandFailure, IOException {
    String missing = null;
    for (String dir : dataDirs(r)) {
      if (!files.deleteTree(dir)) {
        missing = dir;
      }
    }
    if (missing != null) {
      throw CommandFailure.withErrno(new DeviceFileException(Errno.ENOENT, missing));
    }
  }

  private String size(Request r) throws CommandFailure, IOException {
    SizeTally tally = new SizeTally(files, dialect);
    tally.addInstalledCode(r.text(5));
    for (String dir : dataDirs(r)) {
      tally.addDataDir(dir);
    }
    return tally.reply();
  }

  private void createUserData(Request r) throws CommandFailure, IOException {
    for (String dir : userDirs(r, r.integer(1), r.integer(3))) {
      dirs.prepareUserDir(dir);
    }
    if (coversUserConfig(r, r.integer(3))) {
      dirs.prepareUserConfig(r.integer(1));
    }
  }

  private void destroyUserData(Request r) throws CommandFailure, IOException {
    int userId = r.integer(1);
    int flags = r.integer(2);
    if (userId == 0) {
      throw new CommandFailure("user 0 cannot be removed");
    }
    for (String dir : userDirs(r, userId, flags)) {
      files.deleteTree(dir);
    }
    if (coversUserConfig(r, flags)) {
      files.deleteTree(Layout.userConfigDir(userId));
    }
    if ((flags & StorageFlags.CREDENTIAL_PROTECTED) != 0) {
      files.deleteTree(Layout.volumeRoot(r.nullable(0)) + "/media/" + userId);
    }
  }

  private static boolean coversUserConfig(Request r, int flags) {
    return r.nullable(0) == null && (flags & StorageFlags.DEVICE_PROTECTED) != 0;
  }

  /** For the requests that start with a volume, a package, a user and flags. */
  private List<String> dataDirs(Request r) throws CommandFailure {
    String name = checks.assertedPackageName(r.text(1));
    List<String> dataDirs = new ArrayList<>();
    for (String userDir : userDirs(r, r.integer(2), r.integer(3))) {
      dataDirs.add(userDir + "/" + name);
    }
    return dataDirs;
  }

  private List<String> userDirs(Request r, int userId, int flags) throws CommandFailure {
    String volume = checks.volume(r.nullable(0));
    checks.userId(userId);
    List<String> userDirs = new ArrayList<>();
    if ((flags & StorageFlags.CREDENTIAL_PROTECTED) != 0) {
      userDirs.add(Layout.userDir(volume, userId));
    }
    if ((flags & StorageFlags.DEVICE_PROTECTED) != 0) {
      userDirs.add(Layout.deviceProtectedUserDir(volume, userId));
    }
    return userDirs;
  }
}
