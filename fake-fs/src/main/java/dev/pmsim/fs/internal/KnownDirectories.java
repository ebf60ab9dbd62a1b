package dev.pmsim.fs.internal;

import java.util.HashSet;
import java.util.Set;

/**
 * Real paths that were found to be directories, so that a path need not be walked from "/" each
 * time. The store reports every directory that it moves or removes. Nobody reports what a person
 * does to a host directory, so there they are kept only for the length of a {@link
 * FileStore.Sweep}.
 */
final class KnownDirectories {
  private final Set<String> paths = new HashSet<>();
  private final boolean changesFromOutside;
  private int sweeps;

  KnownDirectories(boolean changesFromOutside) {
    this.changesFromOutside = changesFromOutside;
  }

  boolean contains(String path) {
    return paths.contains(path);
  }

  void add(String realPath) {
    if (!changesFromOutside || sweeps > 0) {
      paths.add(realPath);
    }
  }

  /** A directory is only ever added after its parent, so an unknown one has none below it. */
  void forgetTree(String realPath) {
    if (paths.contains(realPath)) {
      paths.clear();
    }
  }

  void forgetAll() {
    paths.clear();
  }

  void beginSweep() {
    sweeps++;
  }

  void endSweep() {
    sweeps--;
    if (changesFromOutside) {
      paths.clear();
    }
  }
}
