package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A disk that mirrors the device's "/" in a host directory. Whatever is made is recorded first, and
 * whatever is removed is forgotten last, so a kill never leaves a file without its owner.
 */
final class HostDisk implements Disk {
  private final InodeTable inodes;
  private final HostTree tree;
  private final HostState state;
  private final @Nullable RootLock lock;

  /** Without a lock, it is the disk of a process that has joined the root. */
  HostDisk(Path root, @Nullable RootLock lock) throws IOException {
    this.lock = lock;
    inodes = new InodeTable(root, lock == null);
    tree = new HostTree(root, inodes);
    state = new HostState(root.resolve(PRIVATE_DIR));
  }

  boolean isGuest() {
    return lock == null;
  }

  Path host(String path) {
    return tree.host(path);
  }

  void exchange() throws DeviceFileException {
    onHost("/", inodes::exchange);
  }

  @Override
  public @Nullable Stat lstat(String path) throws DeviceFileException {
    return tree.lstat(path, host(path));
  }

  @Override
  public List<Stat> entries(String directory) throws DeviceFileException {
    return tree.entries(directory);
  }

  @Override
  public Content content(String file) throws DeviceFileException {
    try {
      return HostFile.of(host(file), HostPaths.attributesOf(host(file)));
    } catch (IOException e) {
      throw HostErrors.translate(e, file);
    }
  }

  @Override
  public Path nioPath(String file) throws DeviceFileException {
    if (content(file) instanceof HostFile regular) {
      return regular.path();
    }
    throw new DeviceFileException(Errno.EINVAL, file, "not a regular file");
  }

  @Override
  public Sink create(String file, Ownership ownership, Instant now) throws DeviceFileException {
    try {
      // Truncating would also reach the file's hard links, which may lie outside the root.
      Files.deleteIfExists(host(file));
      inodes.put(file, Inode.unfinished(FileStat.Kind.FILE, ownership, now, null));
      return new HostSink(Files.newOutputStream(host(file), StandardOpenOption.CREATE_NEW));
    } catch (IOException e) {
      throw HostErrors.translate(e, file);
    }
  }

  @Override
  public void replace(String file, byte[] content, Ownership ownership, Instant mtime)
      throws DeviceFileException {
    onHost(
        file,
        () -> {
          inodes.put(file, Inode.unfinished(FileStat.Kind.FILE, ownership, mtime, null));
          HostPaths.writeAtomically(host(file), state.scratch(), content);
        });
    finish(file, mtime);
  }

  @Override
  public Sink append(Stat file) throws DeviceFileException {
    Path host = nioPath(file.path());
    try {
      inodes.put(
          file.path(),
          new Inode(
              file.kind(),
              file.ownership(),
              file.mtime(),
              file.isForeign(),
              Inode.ANY_SIZE,
              0,
              null));
      if ((Integer) Files.getAttribute(host, "unix:nlink", NOFOLLOW_LINKS) > 1) {
        Path own = Files.copy(host, state.scratch(), StandardCopyOption.REPLACE_EXISTING);
        Files.move(own, host, StandardCopyOption.ATOMIC_MOVE);
      }
      return new HostSink(Files.newOutputStream(host, StandardOpenOption.APPEND, NOFOLLOW_LINKS));
    } catch (IOException e) {
      throw HostErrors.translate(e, file.path());
    }
  }

  @Override
  public void mkdir(String directory, Ownership ownership, Instant now) throws DeviceFileException {
    onHost(
        directory,
        () -> {
          inodes.removeTree(directory);
          inodes.put(directory, Inode.unfinished(FileStat.Kind.DIRECTORY, ownership, now, null));
          Files.createDirectory(host(directory));
        });
  }

  @Override
  public void symlink(String target, String path, Ownership ownership, Instant now)
      throws DeviceFileException {
    onHost(
        path,
        () -> {
          inodes.put(path, Inode.unfinished(FileStat.Kind.SYMLINK, ownership, now, target));
          Files.createSymbolicLink(host(path), tree.hostLinkTarget(path, target));
        });
  }

  @Override
  public void link(Stat file, String newPath) throws DeviceFileException {
    Path existing = nioPath(file.path());
    onHost(
        newPath,
        () -> {
          inodes.put(
              newPath, Inode.unfinished(FileStat.Kind.FILE, file.ownership(), file.mtime(), null));
          try {
            Files.createLink(host(newPath), existing);
          } catch (FileSystemException noHardLinksHere) {
            Files.copy(existing, host(newPath));
          }
        });
    finish(newPath, file.mtime());
  }

  @Override
  public void rename(Stat source, String to) throws DeviceFileException {
    String from = source.path();
    if (source.isForeign()) {
      // Its owner was only a default, which must not change with its place.
      setAttributes(source, source.ownership(), source.mtime());
    }
    onHost(
        from,
        () -> {
          inodes.move(from, to);
          for (Map.Entry<String, Inode> moved : inodes.tree(to).entrySet()) {
            String target = moved.getValue().target();
            if (target != null) {
              repoint(from + moved.getKey().substring(to.length()), moved.getKey(), target);
            }
          }
        });
  }

  @Override
  public void remove(String path) throws DeviceFileException {
    onHost(
        path,
        () -> {
          Files.delete(host(path));
          inodes.removeTree(path);
        });
  }

  @Override
  public void setAttributes(Stat file, Ownership ownership, Instant mtime)
      throws DeviceFileException {
    String path = file.path();
    onHost(
        path,
        () ->
            inodes.put(path, Inode.of(file, ownership, mtime, HostPaths.attributesOf(host(path)))));
  }

  @Override
  public void moveToState(String path, String name) throws DeviceFileException {
    onHost(
        path,
        () -> {
          state.moveIn(host(path), name);
          inodes.removeTree(path);
        });
  }

  @Override
  public PrivateState state() {
    return state;
  }

  @Override
  public TreeSnapshot snapshot(boolean withContent) throws DeviceFileException {
    return DiskImages.capture(this, withContent);
  }

  @Override
  public void restore(TreeSnapshot snapshot) throws DeviceFileException {
    DiskImages.writeOver(this, snapshot);
  }

  @Override
  public void close() {
    try (lock) {
      inodes.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A link is relative on the host, so it must be spelt anew when it moves. */
  private void repoint(String oldPath, String path, String target) throws IOException {
    Path link = host(path);
    Path was = tree.hostLinkTarget(oldPath, target);
    Path wanted = tree.hostLinkTarget(path, target);
    Path directory = host(DevicePaths.parent(path));
    if (!was.equals(wanted)
        && Files.isSymbolicLink(link)
        && directory.toRealPath().equals(directory)
        && Files.readSymbolicLink(link).equals(was)) {
      Files.delete(link);
      Files.createSymbolicLink(link, wanted);
    }
  }

  /** Records a file as the device leaves it. */
  private void finish(String path, Instant mtime) throws DeviceFileException {
    Inode open = inodes.get(path);
    if (open != null) {
      Stat written = new Stat(path, open.kind(), open.ownership(), 0, mtime, null, open.foreign());
      setAttributes(written, open.ownership(), mtime);
    }
  }

  private interface HostAction {
    void run() throws IOException;
  }

  private static void onHost(String path, HostAction action) throws DeviceFileException {
    try {
      action.run();
    } catch (IOException e) {
      throw HostErrors.translate(e, path);
    }
  }

  private final class HostSink implements Sink {
    /** NIO copies each write into a native buffer of its size, and keeps the buffer. */
    private static final int LARGEST_WRITE = 1 << 20;

    private final OutputStream out;

    HostSink(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(String path, byte[] bytes, int offset, int length)
        throws DeviceFileException {
      onHost(
          path,
          () -> {
            for (long done = 0; done < length; done += LARGEST_WRITE) {
              out.write(bytes, offset + (int) done, (int) Math.min(LARGEST_WRITE, length - done));
            }
          });
    }

    @Override
    public void close(@Nullable String path, Instant mtime) throws DeviceFileException {
      onHost(String.valueOf(path), out::close);
      if (path != null) {
        finish(path, mtime);
      }
    }
  }
}
