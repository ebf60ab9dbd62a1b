package dev.pmsim.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * A device's files, seen as root. Paths are absolute device paths, such as "/data/app". Symbolic
 * links and ".." resolve inside the device and never lead out of it. Thread-safe.
 */
public interface DeviceFiles {
  /** Whether something is at the path, following links. */
  boolean exists(String path);

  /** Describes what is at the path. A link is described, not followed. */
  FileStat stat(String path) throws DeviceFileException;

  /** The names in a directory, sorted. */
  List<String> list(String directory) throws DeviceFileException;

  /** A file's content. */
  byte[] readBytes(String path) throws DeviceFileException;

  /** A file's content as UTF-8. */
  default String readText(String path) throws DeviceFileException {
    return new String(readBytes(path), UTF_8);
  }

  /**
   * Writes a file. An existing one keeps its owner and mode; a new one gets mode 0644 and, under
   * /data, its directory's owner (elsewhere root).
   */
  void write(String path, byte[] content) throws DeviceFileException;

  /** Writes a file as UTF-8; see {@link #write(String, byte[])}. */
  default void write(String path, String text) throws DeviceFileException {
    write(path, text.getBytes(UTF_8));
  }

  /** Makes a directory and its missing parents, with mode 0755 and the owner a new file gets. */
  void mkdirs(String directory) throws DeviceFileException;

  /** Makes a link at {@code path} that leads to {@code target}, as {@code ln -s target path}. */
  void symlink(String target, String path) throws DeviceFileException;

  /** Changes the owner and the group, following links. */
  void chown(String path, int uid, int gid) throws DeviceFileException;

  /** Changes the permission bits, following links. */
  void chmod(String path, int mode) throws DeviceFileException;

  /** Deletes a file, a link or an empty directory. */
  void delete(String path) throws DeviceFileException;

  /** The whole file system as it is now. In memory this takes constant time. */
  Snapshot snapshot();
}
