package dev.pmsim.fs.internal;

import dev.pmsim.fs.internal.bytes.BytesPath;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Content in memory, which snapshots and devices share. It is the start of an array that nobody
 * changes, although an open file may still add to it beyond this length.
 */
final class Bytes implements Content {
  static final int MAX_SIZE = Integer.MAX_VALUE - 8;
  static final Bytes EMPTY = new Bytes(new byte[0]);

  private final byte[] array;
  private final int length;
  final ContentNotes notes;
  private volatile @Nullable String stamp;

  Bytes(byte[] array) {
    this(array, array.length, ContentNotes.NONE);
  }

  Bytes(byte[] array, int length, ContentNotes notes) {
    this.notes = notes;
    this.array = array;
    this.length = length;
  }

  @Override
  public long size() {
    return length;
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(array, 0, length);
  }

  @Override
  public String stamp() {
    String known = stamp;
    if (known == null) {
      CRC32 first = new CRC32();
      CRC32C second = new CRC32C();
      first.update(array, 0, length);
      second.update(array, 0, length);
      known = length + "-" + Long.toHexString(first.getValue() << 32 | second.getValue());
      stamp = known;
    }
    return known;
  }

  Path asPath(String name) {
    return BytesPath.of(name, array, length);
  }

  boolean hasSameBytes(Bytes other) {
    return Arrays.equals(array, 0, length, other.array, 0, other.length);
  }
}
