package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a path names, one part at a time. Links and ".." are resolved here and never by the
 * host, which is why nothing leads out of the root.
 */
final class Resolver {
  private static final int MAX_LINKS = 40;
  private static final int MAX_NAME_BYTES = 255;
  private static final int MAX_PATH = 4095;

  /** A real path whose directory exists, and what is there. */
  record Place(String path, @Nullable Stat stat) {}

  private final Machine machine;

  Resolver(Machine machine) {
    this.machine = machine;
  }

  static void checkText(String text, String path) throws DeviceFileException {
    if (text.isEmpty() || text.indexOf('\0') >= 0) {
      throw new DeviceFileException(Errno.EINVAL, path.replace("\0", "\\0"));
    }
    if (text.length() > MAX_PATH) {
      throw new DeviceFileException(Errno.ENAMETOOLONG, path);
    }
  }

  Place resolve(String path, boolean followLast) throws DeviceFileException {
    Place place = resolveOrNull(path, followLast);
    if (place == null) {
      throw new DeviceFileException(Errno.ENOENT, path);
    }
    return place;
  }

  /** Null if a directory on the way is missing, which is too common to be worth an exception. */
  private @Nullable Place resolveOrNull(String path, boolean followLast)
      throws DeviceFileException {
    machine.checkRunning();
    checkText(path, path);
    if (!path.startsWith("/")) {
      throw new DeviceFileException(Errno.EINVAL, path, "not an absolute path");
    }
    String directory = longestKnownDirectoryAbove(path);
    Deque<String> todo = new ArrayDeque<>(DevicePaths.parts(path.substring(directory.length())));
    int links = 0;
    while (!todo.isEmpty()) {
      String name = todo.removeFirst();
      if (name.equals(".") || name.equals("..")) {
        directory = name.equals(".") ? directory : DevicePaths.parent(directory);
        continue;
      }
      String next = childOf(directory, name, path);
      Stat stat = isVisible(next) ? machine.disk.lstat(next) : null;
      String target = stat == null ? null : stat.target();
      if (target != null && (followLast || !todo.isEmpty())) {
        if (++links > MAX_LINKS) {
          throw new DeviceFileException(Errno.ELOOP, path);
        }
        List<String> parts = DevicePaths.parts(target);
        for (int i = parts.size() - 1; i >= 0; i--) {
          todo.addFirst(parts.get(i));
        }
        directory = target.startsWith("/") ? "/" : directory;
      } else if (todo.isEmpty()) {
        return new Place(next, stat);
      } else if (stat == null) {
        return null;
      } else if (!stat.isDirectory()) {
        throw new DeviceFileException(Errno.ENOTDIR, path);
      } else {
        machine.directories.add(next);
        directory = next;
      }
    }
    return new Place(directory, machine.disk.lstat(directory));
  }

  @Nullable Stat find(String path, boolean followLast) {
    try {
      Place place = resolveOrNull(path, followLast);
      return place == null ? null : place.stat();
    } catch (DeviceFileException unreachable) {
      return null;
    }
  }

  Stat existing(String path, boolean followLast) throws DeviceFileException {
    Stat stat = resolve(path, followLast).stat();
    if (stat == null) {
      throw new DeviceFileException(Errno.ENOENT, path);
    }
    return stat;
  }

  Stat file(String path) throws DeviceFileException {
    Stat stat = existing(path, true);
    if (!stat.isFile()) {
      throw new DeviceFileException(Errno.EISDIR, path);
    }
    return stat;
  }

  Stat directory(String path) throws DeviceFileException {
    Stat stat = existing(path, true);
    if (!stat.isDirectory()) {
      throw new DeviceFileException(Errno.ENOTDIR, path);
    }
    return stat;
  }

  List<Stat> entries(Stat directory) throws DeviceFileException {
    return machine.mounts.isUnmounted(directory.path())
        ? List.of()
        : machine.disk.entries(directory.path());
  }

  List<Stat> walk(Stat top) throws DeviceFileException {
    List<Stat> tree = new ArrayList<>();
    walk(top, tree);
    return tree;
  }

  private void walk(Stat stat, List<Stat> tree) throws DeviceFileException {
    tree.add(stat);
    if (stat.isDirectory()) {
      for (Stat entry : entries(stat)) {
        walk(entry, tree);
      }
    }
  }

  private String longestKnownDirectoryAbove(String path) {
    String directory = DevicePaths.parent(path);
    while (!directory.equals("/") && !machine.directories.contains(directory)) {
      directory = DevicePaths.parent(directory);
    }
    return directory;
  }

  private boolean isVisible(String path) {
    return !Disk.isPrivate(path) && !machine.mounts.isUnmounted(DevicePaths.parent(path));
  }

  private static String childOf(String directory, String name, String path)
      throws DeviceFileException {
    String child = DevicePaths.child(directory, name);
    boolean mayBeLong = name.length() > MAX_NAME_BYTES / 3;
    if ((mayBeLong && NameCodec.encode(name).length > MAX_NAME_BYTES)
        || child.length() > MAX_PATH) {
      throw new DeviceFileException(Errno.ENAMETOOLONG, path);
    }
    return child;
  }
}
