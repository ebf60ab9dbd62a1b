package dev.pmsim.fs;

import java.util.Optional;

/** How one path differs between two {@link Snapshot}s. Immutable. */
public interface FileChange {
  /** What happened at the path. */
  enum Kind {
    ADDED,
    REMOVED,
    /** The content, kind, link target, owner or mode differs. A newer mtime alone is no change. */
    CHANGED
  }

  /** The device path. */
  String path();

  /** What happened there. */
  Kind kind();

  /** What was there before; empty if it was added. */
  Optional<FileStat> before();

  /** What is there now; empty if it was removed. */
  Optional<FileStat> after();

  /** False when only the owner or the mode changed. */
  boolean contentChanged();
}
