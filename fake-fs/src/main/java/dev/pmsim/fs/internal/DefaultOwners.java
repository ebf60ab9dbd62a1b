package dev.pmsim.fs.internal;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;

/** The owner and mode of something that was made without any. */
final class DefaultOwners {
  static final Ownership ROOT_DIR = new Ownership(AndroidIds.ROOT, AndroidIds.ROOT, 0755);

  private static final Ownership DATA_DIR =
      new Ownership(AndroidIds.SYSTEM, AndroidIds.SYSTEM, 0771);

  private DefaultOwners() {}

  /** Whether a path takes the owner of its directory. */
  static boolean inherits(String path) {
    return path.startsWith("/data/");
  }

  static Ownership of(String path, FileStat.Kind kind, Ownership directory) {
    if (path.equals("/data")) {
      return DATA_DIR;
    }
    int mode =
        switch (kind) {
          case FILE -> 0644;
          case DIRECTORY -> 0755;
          case SYMLINK -> 0777;
        };
    return (inherits(path) ? directory : ROOT_DIR).withMode(mode);
  }
}
