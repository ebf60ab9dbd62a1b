package dev.pmsim.fs;

import java.time.Instant;
import java.util.Optional;

/** What {@code stat} says of one file, directory or symbolic link. Immutable. */
public interface FileStat {
  /** What a path can name. */
  enum Kind {
    FILE,
    DIRECTORY,
    SYMLINK
  }

  /** The absolute device path, with no link among its directories. */
  String path();

  /** Whether this is a file, a directory or a link. */
  Kind kind();

  /** Owner, group and mode. */
  Ownership ownership();

  /** A file's length in bytes; 0 for a directory or a link. */
  long size();

  /** When a file was last written, or a directory or link was made, by the device's clock. */
  Instant mtime();

  /** A link's target, as it was given. */
  Optional<String> linkTarget();

  /** Whether a person put this here, or replaced it, from the host. */
  boolean isForeign();

  /** The last part of the path; empty for "/". */
  default String name() {
    return path().substring(path().lastIndexOf('/') + 1);
  }

  /** The owner. */
  default int uid() {
    return ownership().uid();
  }

  /** The group. */
  default int gid() {
    return ownership().gid();
  }

  /** The permission bits. */
  default int mode() {
    return ownership().mode();
  }

  /** Whether this is a regular file. */
  default boolean isFile() {
    return kind() == Kind.FILE;
  }

  /** Whether this is a directory. */
  default boolean isDirectory() {
    return kind() == Kind.DIRECTORY;
  }

  /** Whether this is a symbolic link. */
  default boolean isSymlink() {
    return kind() == Kind.SYMLINK;
  }
}
