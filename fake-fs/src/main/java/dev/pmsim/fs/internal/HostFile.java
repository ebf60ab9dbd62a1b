package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Content that stays in a regular file of the host. */
record HostFile(Path path, long size) implements Content {
  /** A FIFO or a device node counts as an empty file: opening it could block for ever. */
  static Content of(Path path, BasicFileAttributes attributes) {
    return attributes.isRegularFile() ? new HostFile(path, attributes.size()) : Bytes.EMPTY;
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path, NOFOLLOW_LINKS);
  }

  /** Includes the inode and its change time, which no copying tool can preserve. */
  @Override
  public String stamp() throws IOException {
    Map<String, Object> inode =
        Files.readAttributes(path, "unix:size,lastModifiedTime,ctime,ino", NOFOLLOW_LINKS);
    StringBuilder stamp = new StringBuilder();
    for (Object value : new TreeMap<>(inode).values()) {
      stamp.append(value instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : value);
      stamp.append('-');
    }
    return stamp.substring(0, stamp.length() - 1);
  }
}
