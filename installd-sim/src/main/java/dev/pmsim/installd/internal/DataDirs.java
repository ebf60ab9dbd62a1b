package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the command sets do to the directories of apps and users. */
final class DataDirs {
  static final Ownership SYSTEM_DIR = new Ownership(AndroidIds.SYSTEM, AndroidIds.SYSTEM, 0771);
  static final int APP_DIR_MODE = 0751;

  private static final Ownership LIB = SYSTEM_DIR.withMode(0755);

  private final FileStore files;

  DataDirs(FileStore files) {
    this.files = files;
  }

  /** Makes an app's directory, which must not exist. */
  void create(String dir, int uid, int gid) throws CommandFailure {
    try {
      prepareUserDir(DevicePaths.parent(dir));
      files.mkdir(dir, new Ownership(uid, gid, APP_DIR_MODE));
    } catch (DeviceFileException e) {
      throw CommandFailure.withErrno(e);
    }
  }

  void createWithLib(String dir, int uid, int gid) throws CommandFailure, DeviceFileException {
    create(dir, uid, gid);
    try {
      files.mkdir(dir + "/lib", LIB);
    } catch (DeviceFileException e) {
      files.delete(dir);
      throw CommandFailure.withErrno(e);
    }
  }

  /** On a device, init and vold make these. There is neither here. */
  void prepareUserDir(String userDir) throws DeviceFileException {
    if (!files.isDirectory(userDir)) {
      files.mkdirs(DevicePaths.parent(userDir), SYSTEM_DIR.withMode(0711));
      files.mkdir(userDir, SYSTEM_DIR);
    }
  }

  /** Makes a directory, or corrects the one that is there. */
  void prepare(String dir, Ownership ownership) throws DeviceFileException {
    FileStat existing = files.findNoFollow(dir);
    if (existing == null) {
      files.mkdir(dir, ownership);
    } else if (!existing.isDirectory()) {
      throw new DeviceFileException(Errno.ENOTDIR, dir);
    } else if (!existing.ownership().equals(ownership)) {
      files.setOwnership(dir, ownership);
    }
  }

  void prepareUserConfig(int userId) throws DeviceFileException {
    int uid = AndroidIds.uid(userId, AndroidIds.SYSTEM);
    int gid = AndroidIds.uid(userId, AndroidIds.EVERYBODY);
    files.mkdirs(DevicePaths.parent(Layout.userConfigDir(userId)), SYSTEM_DIR);
    prepare(Layout.userConfigDir(userId), new Ownership(uid, gid, 0750));
  }

  /** Deletes a directory's entries, but for the one to keep. */
  void empty(String dir, @Nullable String keep) throws CommandFailure, DeviceFileException {
    for (FileStat entry : entriesOf(dir)) {
      if (!entry.name().equals(keep)) {
        files.deleteTree(entry.path());
      }
    }
  }

  void emptyIfPresent(String dir) throws CommandFailure, DeviceFileException {
    if (files.findNoFollow(dir) != null) {
      empty(dir, null);
    }
  }

  void remove(String dir) throws CommandFailure, DeviceFileException {
    empty(dir, null);
    files.delete(dir);
  }

  void rename(String from, String to) throws CommandFailure {
    try {
      files.rename(from, to);
    } catch (DeviceFileException e) {
      throw CommandFailure.withErrno(e);
    }
  }

  /** Hands over a directory that root owns, as a file-system check leaves one. */
  void fixUid(String dir, int uid, int gid) throws CommandFailure, DeviceFileException {
    FileStat found = files.stat(dir);
    if (!found.isDirectory() || found.uid() != AndroidIds.ROOT || found.gid() != AndroidIds.ROOT) {
      throw new CommandFailure("fixing uid of non-root pkg: " + dir + " " + found.ownership());
    }
    files.setOwnership(dir, new Ownership(uid, gid, APP_DIR_MODE));
  }

  /** Makes {@code lib} a link to the target or, with none, an empty directory. */
  void replaceLib(String dir, @Nullable String target) throws CommandFailure, DeviceFileException {
    String lib = files.stat(dir).path() + "/lib";
    FileStat existing = files.findNoFollow(lib);
    if (existing != null && !existing.isFile()) {
      files.deleteTree(lib);
    }
    try {
      if (target == null) {
        files.mkdir(lib, LIB);
      } else {
        files.symlink(target, lib, LIB.withMode(0777));
      }
    } catch (DeviceFileException e) {
      throw CommandFailure.withErrno(e);
    }
  }

  /** User 0, and each other user with a directory on the volume. */
  List<Integer> knownUsers(@Nullable String volume) throws DeviceFileException {
    List<Integer> users = new ArrayList<>(List.of(0));
    for (FileStat dir : subdirectories(Layout.volumeRoot(volume) + "/user")) {
      try {
        int userId = Integer.parseInt(dir.name());
        if (userId > 0) {
          users.add(userId);
        }
      } catch (NumberFormatException notAUser) {
        // lost+found, for one.
      }
    }
    return users;
  }

  /** The real directories in a directory; none if it is itself absent or a link. */
  List<FileStat> subdirectories(String dir) throws DeviceFileException {
    List<FileStat> found = new ArrayList<>();
    if (isRealDirectory(dir)) {
      for (FileStat entry : files.entries(dir)) {
        if (entry.isDirectory()) {
          found.add(entry);
        }
      }
    }
    return found;
  }

  boolean isRealDirectory(String dir) {
    FileStat found = files.findNoFollow(dir);
    return found != null && found.isDirectory();
  }

  /** Refuses a link, through which an app could have root empty somebody else's directory. */
  private List<FileStat> entriesOf(String dir) throws CommandFailure {
    try {
      if (!files.stat(dir).isDirectory()) {
        throw new DeviceFileException(Errno.ENOTDIR, dir);
      }
      return files.entries(dir);
    } catch (DeviceFileException e) {
      throw CommandFailure.withErrno(e);
    }
  }
}
