package dev.pmsim.fs.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mount table. It starts empty and is not stored: whoever opens a store mounts what the device
 * has. Mount points are real paths, without links, and need not exist yet.
 */
public interface Mounts {
  /** Writes at and below this path give EROFS, except through {@link FileStore#image}. */
  void mountReadOnly(String mountPoint);

  boolean isReadOnly(String realPath);

  /** Adds a volume, which covers its mount points and all below them that no other covers. */
  Volume addVolume(String name, long capacity, String... mountPoints);

  /** The volume that holds a path; null if none does, and then space has no limit. */
  @Nullable Volume volumeOf(String realPath);

  /** The volumes in the order they were added. */
  List<Volume> volumes();
}
