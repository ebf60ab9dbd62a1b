package dev.pmsim.cli.internal.adb;

import dev.pmsim.core.Uids;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.Access;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** The device's files as adbd's uid may use them. Its working directory is the root. */
public record SyncFiles(FileStore store, Access access) {
  private static final int DIRECTORY_MODE = 0775;

  /** adbd gives the group and others whatever the owner has, which is why pm can read a push. */
  public static int sharedMode(int mode) {
    int bits = mode & 0777;
    return bits | bits >> 3 | bits >> 6;
  }

  /** As stat(2) or lstat(2). A last slash asks for a directory, through any link. */
  public FileStat stat(String name, boolean follow) throws DeviceFileException {
    String path = absolute(name);
    access.checkReach(store, path);
    boolean directory = path.endsWith("/");
    if (follow || directory) {
      access.checkReach(store, store.realPath(path));
    }
    FileStat found = follow || directory ? store.find(path) : store.findNoFollow(path);
    if (found == null || (directory && !found.isDirectory())) {
      throw new DeviceFileException(found == null ? Errno.ENOENT : Errno.ENOTDIR, path);
    }
    return found;
  }

  /** Returns a directory's entries by name, with the two that readdir(3) adds. */
  public Map<String, FileStat> list(String name) throws DeviceFileException {
    String path = absolute(name);
    access.checkRead(store, path);
    Map<String, FileStat> entries = new LinkedHashMap<>();
    entries.put(".", stat(path + "/.", true));
    entries.put("..", stat(path + "/..", true));
    store.entries(path).forEach(entry -> entries.put(entry.name(), entry));
    return entries;
  }

  public InputStream read(String name) throws DeviceFileException {
    access.checkRead(store, absolute(name));
    return store.openRead(absolute(name));
  }

  public void makeParents(String name) throws DeviceFileException {
    String directory = "/";
    for (String part : DevicePaths.parts(DevicePaths.parent(absolute(name)))) {
      directory = DevicePaths.child(directory, part);
      if (!store.exists(directory)) {
        checkMayChange(directory);
        store.mkdirs(directory, owned(DIRECTORY_MODE));
      }
    }
  }

  /** A file that could not be unlinked is overwritten in place, if its mode allows. */
  public OutputStream create(String name, int mode) throws DeviceFileException {
    String path = absolute(name);
    FileStat existing = store.find(path);
    refuseReadOnly(path);
    access.checkWrite(store, path);
    return store.openWrite(path, existing == null ? owned(mode) : existing.ownership());
  }

  public void symlink(String target, String name) throws DeviceFileException {
    checkMayChange(absolute(name));
    store.symlink(target, absolute(name), owned(0777));
  }

  public void setMtime(String name, long seconds) throws DeviceFileException {
    store.setMtime(absolute(name), Instant.ofEpochSecond(seconds));
  }

  /** Removes a file or link if there is one and that is allowed. */
  public void tryUnlink(String name) {
    try {
      if (!stat(name, false).isDirectory()) {
        checkMayChange(absolute(name));
        store.delete(absolute(name));
      }
    } catch (DeviceFileException ignored) {
      // Creating the file will report the obstacle, if it is one.
    }
  }

  private void checkMayChange(String path) throws DeviceFileException {
    refuseReadOnly(path);
    access.checkChangeEntry(store, path);
  }

  /** The kernel looks at the mount before it looks at the mode. */
  private void refuseReadOnly(String path) throws DeviceFileException {
    access.checkReach(store, path);
    // Root passes every mode, so the store decides: after a remount it takes such a write.
    if (access.uid() != Uids.ROOT && store.mounts().isReadOnly(store.realPath(path))) {
      throw new DeviceFileException(Errno.EROFS, path);
    }
  }

  private Ownership owned(int mode) {
    return new Ownership(access.uid(), access.uid(), mode);
  }

  private static String absolute(String name) throws DeviceFileException {
    if (name.isEmpty()) {
      throw new DeviceFileException(Errno.ENOENT, name);
    }
    return name.startsWith("/") ? name : "/" + name;
  }
}
