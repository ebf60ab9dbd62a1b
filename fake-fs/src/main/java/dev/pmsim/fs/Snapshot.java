package dev.pmsim.fs;

import java.util.List;
import java.util.Optional;

/**
 * The whole file system at one moment, an ejected card included. It is immutable, and outlives its
 * device. Paths are taken literally: links are not followed.
 */
public interface Snapshot {
  /** What was at a path. */
  Optional<FileStat> stat(String path);

  /** Everything but "/" itself, each directory before its entries, by name. */
  List<FileStat> entries();

  /**
   * A file's content.
   *
   * @throws DeviceFileException if there was no such file, or the snapshot is of a host directory,
   *     which keeps no content
   */
  byte[] readBytes(String path) throws DeviceFileException;

  /** What differs in a later snapshot, in the order of {@link #entries}. */
  List<FileChange> changesTo(Snapshot later);
}
