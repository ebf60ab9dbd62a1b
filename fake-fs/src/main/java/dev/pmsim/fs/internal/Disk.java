package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Ownership;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a store keeps its files. A disk checks nothing: the store hands it only real paths whose
 * directories exist, asks only for what is possible, and calls it from one thread at a time.
 */
interface Disk {
  /** The name, in the root, of the simulator's own directory. */
  String PRIVATE_DIR = ".pmsim";

  /** An open file. Each call says where it is now; null once it has been deleted. */
  interface Sink {
    /** A hint, before the first write to a new file. */
    default void expect(long size) {}

    void write(String path, byte[] bytes, int offset, int length) throws DeviceFileException;

    void close(@Nullable String path, Instant mtime) throws DeviceFileException;
  }

  /** Ignores case, as some hosts do. */
  static boolean isPrivate(String path) {
    return path.equalsIgnoreCase("/" + PRIVATE_DIR);
  }

  @Nullable Stat lstat(String path) throws DeviceFileException;

  /** Sorted by name. */
  List<Stat> entries(String directory) throws DeviceFileException;

  Content content(String file) throws DeviceFileException;

  Path nioPath(String file) throws DeviceFileException;

  /** Makes an empty file, in place of any that is there. */
  Sink create(String file, Ownership ownership, Instant now) throws DeviceFileException;

  void replace(String file, byte[] content, Ownership ownership, Instant mtime)
      throws DeviceFileException;

  Sink append(Stat file) throws DeviceFileException;

  void mkdir(String directory, Ownership ownership, Instant now) throws DeviceFileException;

  void symlink(String target, String path, Ownership ownership, Instant now)
      throws DeviceFileException;

  void link(Stat file, String newPath) throws DeviceFileException;

  void rename(Stat source, String to) throws DeviceFileException;

  /** Removes a file, a link or an empty directory. */
  void remove(String path) throws DeviceFileException;

  void setAttributes(Stat file, Ownership ownership, Instant mtime) throws DeviceFileException;

  /** Moves a tree to a name in {@link #state}. */
  void moveToState(String path, String name) throws DeviceFileException;

  PrivateState state();

  TreeSnapshot snapshot(boolean withContent) throws DeviceFileException;

  void restore(TreeSnapshot snapshot) throws DeviceFileException;

  void close();
}
