package dev.pmsim.fs.internal;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the host cannot keep about a path. The host's size and mtime, as the device left them, show
 * when a person has replaced a file.
 */
record Inode(
    FileStat.Kind kind,
    Ownership ownership,
    Instant mtime,
    boolean foreign,
    long hostSize,
    long hostMtime,
    @Nullable String target) {

  /** In place of the host size of a file that is still being written, or of what is no file. */
  static final long ANY_SIZE = -1;

  static Inode unfinished(
      FileStat.Kind kind, Ownership ownership, Instant mtime, @Nullable String target) {
    return new Inode(kind, ownership, mtime, false, ANY_SIZE, 0, target);
  }

  static Inode of(Stat stat, Ownership ownership, Instant mtime, BasicFileAttributes host) {
    long size = stat.isFile() ? host.size() : ANY_SIZE;
    return new Inode(
        stat.kind(), ownership, mtime, stat.isForeign(), size, mtimeOf(host), stat.target());
  }

  boolean describes(BasicFileAttributes host) {
    return hostSize == ANY_SIZE || (hostSize == host.size() && hostMtime == mtimeOf(host));
  }

  private static long mtimeOf(BasicFileAttributes host) {
    return host.lastModifiedTime().to(TimeUnit.NANOSECONDS);
  }
}
