package dev.pmsim.parser.internal.zip;

import static dev.pmsim.parser.internal.LittleEndian.i32;
import static dev.pmsim.parser.internal.LittleEndian.i64;
import static dev.pmsim.parser.internal.LittleEndian.u16;
import static dev.pmsim.parser.internal.LittleEndian.u32;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.parser.internal.Limit;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** An archive's directory, kept as raw bytes so that an entry costs nothing until it is wanted. */
final class CentralDirectory {
  private static final int SIGNATURE = 0x02014b50;
  private static final int HEADER_SIZE = 46;
  private static final int ZIP64_EXTRA = 1;
  private static final long IN_ZIP64_EXTRA = 0xffffffffL;
  private static final long HARMLESS_EXPANSION = 256 << 20;

  private final byte[] bytes;
  private final int[] records;

  private volatile long @Nullable [] byHash;
  private boolean searched;

  CentralDirectory(ByteSource source, EndRecord end) throws IOException {
    Limit.ZIP_ENTRIES.check(end.entryCount());
    Limit.ZIP_DIRECTORY.check(end.directorySize());
    bytes = source.read(end.directoryOffset(), (int) end.directorySize());
    records = new int[(int) end.entryCount()];
    double unpacked = 0;
    int at = 0;
    for (int i = 0; i < records.length; i++) {
      if (at + HEADER_SIZE > bytes.length || i32(bytes, at) != SIGNATURE) {
        throw damaged(i);
      }
      int nameLength = u16(bytes, at + 28);
      int next = at + HEADER_SIZE + nameLength + u16(bytes, at + 30) + u16(bytes, at + 32);
      if (next > bytes.length) {
        throw damaged(i);
      }
      records[i] = at;
      long size = u32(bytes, at + 24);
      unpacked += (double) (size == IN_ZIP64_EXTRA ? entry(i).size() : size);
      at = next;
    }
    if (unpacked > HARMLESS_EXPANSION) {
      Limit.ZIP_EXPANSION.check((long) (unpacked / (double) source.size()));
    }
  }

  int count() {
    return records.length;
  }

  ArchiveEntry entry(int index) throws ZipException {
    int at = records[index];
    long[] fields = {u32(bytes, at + 24), u32(bytes, at + 20), u32(bytes, at + 42)};
    int extra = at + HEADER_SIZE + u16(bytes, at + 28);
    int extraEnd = extra + u16(bytes, at + 30);
    while (extra + 4 <= extraEnd && u16(bytes, extra) != ZIP64_EXTRA) {
      extra += 4 + u16(bytes, extra + 2);
    }
    int wide = extra + 4;
    for (int i = 0; i < fields.length; i++) {
      if (fields[i] == IN_ZIP64_EXTRA) {
        if (wide + 8 > extraEnd || i64(bytes, wide) < 0) {
          throw damaged(index);
        }
        fields[i] = i64(bytes, wide);
        wide += 8;
      }
    }
    return new ArchiveEntry(
        name(index), u16(bytes, at + 10), i32(bytes, at + 16), fields[1], fields[0], fields[2]);
  }

  String name(int index) {
    return new String(bytes, records[index] + HEADER_SIZE, nameLength(index), UTF_8);
  }

  boolean nameStartsWith(int index, byte[] prefix) {
    int start = records[index] + HEADER_SIZE;
    return prefix.length <= nameLength(index)
        && Arrays.equals(bytes, start, start + prefix.length, prefix, 0, prefix.length);
  }

  /** Returns the index of the first entry of this name, or -1. */
  int indexOf(String name) {
    byte[] wanted = name.getBytes(UTF_8);
    if (!searched && byHash == null) {
      // Most callers want one entry, which is not worth an index.
      searched = true;
      return scanFor(wanted);
    }
    long[] index = byHash();
    int hash = hash(wanted, 0, wanted.length);
    int slot = Arrays.binarySearch(index, (long) hash << 32);
    for (slot = slot < 0 ? ~slot : slot; slot < index.length && index[slot] >> 32 == hash; slot++) {
      if (isNamed((int) index[slot], wanted)) {
        return (int) index[slot];
      }
    }
    return -1;
  }

  @Nullable String duplicateName() {
    Set<String> suspects = new HashSet<>();
    long[] sorted = byHash();
    for (int slot = 0; slot < sorted.length; slot++) {
      long hash = sorted[slot] >> 32;
      boolean continuesRun = slot > 0 && hash == sorted[slot - 1] >> 32;
      if (continuesRun || (slot + 1 < sorted.length && hash == sorted[slot + 1] >> 32)) {
        int index = (int) sorted[slot];
        int start = records[index] + HEADER_SIZE;
        // Latin-1 keeps names apart that differ only in bytes that are not UTF-8.
        if (!suspects.add(new String(bytes, start, nameLength(index), ISO_8859_1))) {
          return name(index);
        }
      }
    }
    return null;
  }

  private int nameLength(int index) {
    return u16(bytes, records[index] + 28);
  }

  private boolean isNamed(int index, byte[] name) {
    return nameLength(index) == name.length && nameStartsWith(index, name);
  }

  private int scanFor(byte[] name) {
    for (int i = 0; i < records.length; i++) {
      if (isNamed(i, name)) {
        return i;
      }
    }
    return -1;
  }

  /** Each name's hash above its index, sorted. Unlike a hash table, it has no bad case. */
  private long[] byHash() {
    long[] sorted = byHash;
    if (sorted == null) {
      sorted = new long[records.length];
      for (int i = 0; i < sorted.length; i++) {
        sorted[i] = (long) hash(bytes, records[i] + HEADER_SIZE, nameLength(i)) << 32 | i;
      }
      Arrays.sort(sorted);
      byHash = sorted;
    }
    return sorted;
  }

  private static int hash(byte[] bytes, int start, int length) {
    int hash = 0;
    for (int i = start; i < start + length; i++) {
      hash = 31 * hash + bytes[i];
    }
    return hash;
  }

  private static ZipException damaged(int index) {
    return new ZipException("record " + index + " of the zip directory is damaged");
  }
}
