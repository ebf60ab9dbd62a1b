package dev.pmsim.parser.internal;

import dev.pmsim.parser.internal.zip.ArchiveEntry;

/**
 * A file under {@code lib/<abi>/} that Android would install.
 *
 * @param fileName the last segment of the entry's name, which is safe to use as a file name
 */
public record NativeLibrary(String abi, String fileName, ArchiveEntry entry, long dataOffset) {
  public long size() {
    return entry.size();
  }

  public boolean isStored() {
    return entry.isStored();
  }

  public boolean isAligned(int pageSize) {
    return dataOffset % pageSize == 0;
  }
}
