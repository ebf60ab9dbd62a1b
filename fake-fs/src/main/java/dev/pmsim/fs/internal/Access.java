package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a process may do by Unix rules. Each check throws what the system call would: EACCES, or
 * ENOENT when a directory on the way is missing. Read-only mounts are left to the store.
 *
 * @param gids the primary and supplementary groups
 */
public record Access(int uid, Set<Integer> gids) {
  public static final int READ = 4;
  public static final int WRITE = 2;
  public static final int SEARCH = 1;

  private static final int STICKY = 01000;

  public Access {
    gids = Set.copyOf(gids);
  }

  /** Whether the mode grants all the wanted bits. Only the first class that matches counts. */
  public boolean allows(Ownership file, int wanted) {
    int shift = uid == file.uid() ? 6 : gids.contains(file.gid()) ? 3 : 0;
    return uid == AndroidIds.ROOT || ((file.mode() >> shift) & wanted) == wanted;
  }

  /** May it stat the path: search every directory on the way, before and after links? */
  public void checkReach(FileStore files, String path) throws DeviceFileException {
    String directory = "/";
    for (String part : DevicePaths.parts(path)) {
      checkSearch(files, directory, path);
      directory = DevicePaths.child(directory, part);
    }
  }

  /** May it read the file, or list the directory? */
  public void checkRead(FileStore files, String path) throws DeviceFileException {
    require(reach(files, path), READ, path);
  }

  /** May it write the file or, if there is none, create it? */
  public void checkWrite(FileStore files, String path) throws DeviceFileException {
    checkReach(files, path);
    String real = files.realPath(path);
    FileStat existing = reach(files, real);
    require(existing != null ? existing : files.find(DevicePaths.parent(real)), WRITE, path);
  }

  /** May it create, delete or rename this entry of its directory? */
  public void checkChangeEntry(FileStore files, String path) throws DeviceFileException {
    checkReach(files, path);
    FileStat entry = files.findNoFollow(path);
    String where = entry != null ? entry.path() : files.realPath(path);
    FileStat directory = require(files.find(DevicePaths.parent(where)), WRITE, path);
    boolean owns = uid == AndroidIds.ROOT || uid == directory.uid();
    if ((directory.mode() & STICKY) != 0 && entry != null && !owns && uid != entry.uid()) {
      throw new DeviceFileException(Errno.EPERM, path);
    }
  }

  private @Nullable FileStat reach(FileStore files, String path) throws DeviceFileException {
    checkReach(files, path);
    checkSearch(files, DevicePaths.parent(files.realPath(path)), path);
    return files.find(path);
  }

  private void checkSearch(FileStore files, String directory, String path)
      throws DeviceFileException {
    FileStat found = files.find(directory);
    if (found != null && !found.isDirectory()) {
      throw new DeviceFileException(Errno.ENOTDIR, path);
    }
    String above = require(found, SEARCH, path).path();
    while (!above.equals("/")) {
      above = DevicePaths.parent(above);
      require(files.find(above), SEARCH, path);
    }
  }

  private FileStat require(@Nullable FileStat file, int wanted, String path)
      throws DeviceFileException {
    if (file == null) {
      throw new DeviceFileException(Errno.ENOENT, path);
    }
    if (!allows(file.ownership(), wanted)) {
      throw new DeviceFileException(Errno.EACCES, path);
    }
    return file;
  }
}
