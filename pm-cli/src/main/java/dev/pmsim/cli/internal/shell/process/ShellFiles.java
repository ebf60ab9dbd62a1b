package dev.pmsim.cli.internal.shell.process;

import dev.pmsim.core.Uids;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.Access;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The device's files as one uid may use them, by names relative to a working directory. */
public final class ShellFiles {
  private static final String NULL_DEVICE = "/dev/null";

  // adbd starts its shell with a umask of 0.
  private static final int FILE_MODE = 0666;
  private static final int DIRECTORY_MODE = 0777;

  private final FileStore store;
  private final boolean remounted;
  private final Access access;
  private final String directory;

  public ShellFiles(Login login, String directory) {
    FileStore files = login.device().context().files();
    this.store = login.remounted() ? files.image() : files;
    this.remounted = login.remounted();
    this.access = login.access();
    this.directory = directory;
  }

  public String absolute(String name) throws DeviceFileException {
    if (name.isEmpty()) {
      throw new DeviceFileException(Errno.ENOENT, name);
    }
    return name.startsWith("/") ? name : DevicePaths.child(directory, name);
  }

  /** As stat(2). */
  public FileStat stat(String name) throws DeviceFileException {
    lstat(name);
    return lstat(store.realPath(absolute(name)));
  }

  /** As lstat(2). A last slash asks for a directory, through any link. */
  public FileStat lstat(String name) throws DeviceFileException {
    String path = absolute(name);
    access.checkReach(store, path);
    boolean wantsDirectory = path.endsWith("/");
    FileStat found = wantsDirectory ? store.find(path) : store.findNoFollow(path);
    if (found == null || (wantsDirectory && !found.isDirectory())) {
      throw new DeviceFileException(found == null ? Errno.ENOENT : Errno.ENOTDIR, path);
    }
    return found;
  }

  /** What the name leads to; null if nothing, or if the uid cannot tell. */
  public @Nullable FileStat find(String name) {
    try {
      return stat(name);
    } catch (DeviceFileException e) {
      return null;
    }
  }

  public boolean isDirectory(String name) {
    FileStat found = find(name);
    return found != null && found.isDirectory();
  }

  /** Whether the mode gives the uid one of the bits in {@link Access}. */
  public boolean allows(FileStat file, int wanted) {
    return access.allows(file.ownership(), wanted);
  }

  public List<FileStat> list(String name) throws DeviceFileException {
    access.checkRead(store, absolute(name));
    return store.entries(absolute(name));
  }

  public InputStream read(String name) throws DeviceFileException {
    return name.equals(NULL_DEVICE)
        ? InputStream.nullInputStream()
        : store.openRead(readable(name));
  }

  /** A file's content, for a reader that seeks. */
  public Path content(String name) throws DeviceFileException {
    return store.contentOf(readable(name));
  }

  public OutputStream write(String name, boolean append) throws DeviceFileException {
    if (name.equals(NULL_DEVICE)) {
      return OutputStream.nullOutputStream();
    }
    String path = absolute(name);
    refuseReadOnly(path);
    access.checkWrite(store, path);
    FileStat existing = store.find(path);
    Ownership ownership = existing == null ? owned(FILE_MODE) : existing.ownership();
    return append ? store.openAppend(path, ownership) : store.openWrite(path, ownership);
  }

  public void mkdir(String name) throws DeviceFileException {
    if (find(name) != null) {
      throw new DeviceFileException(Errno.EEXIST, name);
    }
    store.mkdir(changeable(name), owned(DIRECTORY_MODE));
  }

  /** Deletes a file, a link or an empty directory. */
  public void delete(String name) throws DeviceFileException {
    store.delete(changeable(lstat(name).path()));
  }

  public void rename(String from, String to) throws DeviceFileException {
    store.rename(changeable(from), changeable(to));
  }

  public void chmod(String name, int mode) throws DeviceFileException {
    FileStat file = stat(name);
    refuseReadOnly(file.path());
    if (access.uid() != Uids.ROOT && access.uid() != file.uid()) {
      throw new DeviceFileException(Errno.EPERM, name);
    }
    store.chmod(file.path(), mode);
  }

  public void touch(String name, Instant now) throws IOException {
    if (find(name) == null) {
      write(name, true).close();
    }
    String path = stat(name).path();
    refuseReadOnly(path);
    access.checkWrite(store, path);
    store.setMtime(path, now);
  }

  /** What {@code strerror} would say of a failure. */
  public static String reason(IOException failure) {
    return failure instanceof DeviceFileException known
        ? known.errno().text()
        : String.valueOf(failure.getMessage());
  }

  private String readable(String name) throws DeviceFileException {
    access.checkRead(store, absolute(name));
    if (stat(name).isDirectory()) {
      throw new DeviceFileException(Errno.EISDIR, name);
    }
    return absolute(name);
  }

  private String changeable(String name) throws DeviceFileException {
    String path = absolute(name);
    access.checkReach(store, path);
    refuseReadOnly(DevicePaths.parent(path));
    access.checkChangeEntry(store, path);
    return path;
  }

  /** The kernel looks at the mount before it looks at the mode. */
  private void refuseReadOnly(String path) throws DeviceFileException {
    access.checkReach(store, path);
    if (!remounted && store.mounts().isReadOnly(store.realPath(path))) {
      throw new DeviceFileException(Errno.EROFS, path);
    }
  }

  private Ownership owned(int mode) {
    return new Ownership(access.uid(), access.uid(), mode);
  }
}
