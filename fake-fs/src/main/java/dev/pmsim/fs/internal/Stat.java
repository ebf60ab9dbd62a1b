package dev.pmsim.fs.internal;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link FileStat}. */
record Stat(
    String path,
    FileStat.Kind kind,
    Ownership ownership,
    long size,
    Instant mtime,
    @Nullable String target,
    boolean isForeign)
    implements FileStat {

  @Override
  public Optional<String> linkTarget() {
    return Optional.ofNullable(target);
  }

  /** Such as "/data/app/a.apk system:system 0644 1234 bytes". */
  @Override
  public String toString() {
    return switch (kind) {
      case FILE -> path + " " + ownership + " " + size + " bytes";
      case DIRECTORY -> DevicePaths.child(path, "") + " " + ownership;
      case SYMLINK -> path + " " + ownership + " -> " + target;
    };
  }
}
