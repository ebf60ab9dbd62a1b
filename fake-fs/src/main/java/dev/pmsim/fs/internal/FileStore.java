package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.DeviceFiles;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The whole file-system API, which the services use. It acts as root; {@link Access} says what
 * another uid may do. A path that is not absolute, or holds a NUL, gives EINVAL (or "absent", from
 * the methods that throw nothing). Any method may throw {@link PowerCut}.
 */
public interface FileStore extends DeviceFiles, AutoCloseable {
  // Looking

  /** What the path leads to, following links; null if nothing. */
  @Nullable FileStat find(String path);

  /** What is at the path, without following a last link; null if nothing. */
  @Nullable FileStat findNoFollow(String path);

  default boolean isDirectory(String path) {
    FileStat found = find(path);
    return found != null && found.isDirectory();
  }

  default boolean isFile(String path) {
    FileStat found = find(path);
    return found != null && found.isFile();
  }

  /** The path with every link and ".." resolved. Its last part need not exist. */
  String realPath(String path) throws DeviceFileException;

  /** A directory's entries, sorted by name. Links among them are not followed. */
  List<FileStat> entries(String directory) throws DeviceFileException;

  /** The path and all below it, each directory before its entries. Links are not followed. */
  List<FileStat> walk(String path) throws DeviceFileException;

  /** The bytes in the files at and below a path; 0 if it is absent. */
  long treeSize(String path) throws DeviceFileException;

  InputStream openRead(String path) throws DeviceFileException;

  /**
   * A file's bytes as a NIO path, which may not be of the default file system: use {@code Files}
   * and {@code FileChannel.open}, never {@code toFile}. Only read it, and only until the file is
   * next changed or moved.
   */
  Path contentOf(String path) throws DeviceFileException;

  /** What is known of a file's present bytes. Only a file copied in through a pool keeps any. */
  ContentNotes notesOn(String path) throws DeviceFileException;

  // Changing

  /** Creates or replaces a file. Not atomic: a power cut can leave it empty or short. */
  void write(String path, byte[] content, Ownership ownership) throws DeviceFileException;

  /** Creates or replaces a file in one write, so that it is never seen half made. */
  void writeAtomically(String path, byte[] content, Ownership ownership, Instant mtime)
      throws DeviceFileException;

  /** Creates or empties a file and opens it. The stream is buffered. */
  OutputStream openWrite(String path, Ownership ownership) throws DeviceFileException;

  /** Opens a file at its end. The ownership is used only if the file has to be created. */
  OutputStream openAppend(String path, Ownership ownership) throws DeviceFileException;

  /** Streams one file's content to another. */
  void copy(String from, String to, Ownership ownership) throws DeviceFileException;

  /** Copies a file in from outside the device, or from a {@link #contentOf}. */
  void copyIn(Path source, String to, Ownership ownership) throws IOException;

  /** Gives a file a second name, by hard link or copy. Later changes touch only one of them. */
  void link(String existing, String newPath) throws DeviceFileException;

  /** Makes one directory; EEXIST if anything is there. */
  void mkdir(String directory, Ownership ownership) throws DeviceFileException;

  /** Makes the missing directories of a path, each with this ownership. */
  void mkdirs(String directory, Ownership ownership) throws DeviceFileException;

  /** As {@link #symlink(String, String)}, with this owner. */
  void symlink(String target, String path, Ownership ownership) throws DeviceFileException;

  /** As rename(2): atomic, replaces a file or an empty directory, EXDEV between volumes. */
  void rename(String from, String to) throws DeviceFileException;

  /** Deletes a path and all below it, one write per entry. Returns false if it was absent. */
  boolean deleteTree(String path) throws DeviceFileException;

  /** Changes owner, group and mode at once. Follows links, as {@link #setMtime} does. */
  void setOwnership(String path, Ownership ownership) throws DeviceFileException;

  void setMtime(String path, Instant mtime) throws DeviceFileException;

  /** Counts as a write. It does not wait for the host's disk: no process death needs that. */
  void fsync(String path) throws DeviceFileException;

  /**
   * Takes a file or tree off the device but keeps it. Returns where, relative to the root, such as
   * ".pmsim/trash/1/data/app/Bad.apk". In memory, {@link #state} holds it under "trash/".
   */
  String moveToTrash(String path) throws DeviceFileException;

  /** As {@link #moveToTrash}, but for one file, which stays on the device. */
  String copyToTrash(String file) throws DeviceFileException;

  // The machine around the files

  /** The same files, but writable under read-only mounts: for the stock image and for an OTA. */
  FileStore image();

  Mounts mounts();

  WriteFaults faults();

  PrivateState state();

  /**
   * Reports changes to a directory's own entries. A change made through this store is reported on
   * the thread that made it, once the store is unlocked; one made from the host, on a polling
   * thread or in {@link #pollNow}.
   */
  Watch watch(String directory, Consumer<FileEvent> listener) throws DeviceFileException;

  /**
   * Begins a run of many look-ups, such as a boot scan. Until it ends, the host is asked only once
   * whether a directory on the way to a file is a directory.
   */
  Sweep beginSweep();

  /** Reports the finished host changes in watched directories before it returns. */
  void pollNow();

  /** A snapshot that {@link #restore} accepts. Of a host directory, it reads every file. */
  Snapshot fullSnapshot() throws DeviceFileException;

  /**
   * Makes files and private state those of a snapshot, which may be of another store; in memory, in
   * constant time. Mounts and faults stay as they are, and no event is sent.
   */
  void restore(Snapshot snapshot) throws DeviceFileException;

  /**
   * Exchanges owners, modes and mounts with a process that has joined this root (see {@link
   * FileStores#join}). Each side calls it before and after the other works for it.
   */
  void exchangeWithOtherProcess() throws DeviceFileException;

  /** Stops watching, releases the root and frees memory. */
  @Override
  void close();

  /** Ends a {@link #beginSweep}. */
  interface Sweep extends AutoCloseable {
    @Override
    void close();
  }

  /** Ends a {@link #watch}. */
  interface Watch extends AutoCloseable {
    @Override
    void close();
  }
}
