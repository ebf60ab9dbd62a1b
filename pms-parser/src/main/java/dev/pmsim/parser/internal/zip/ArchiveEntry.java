package dev.pmsim.parser.internal.zip;

/**
 * One record of the central directory.
 *
 * @param name as the archive spells it: it may be absolute or hold {@code ..}
 * @param headerOffset where the local header starts; see {@link ZipArchive#dataOffset}
 */
public record ArchiveEntry(
    String name, int method, int crc, long compressedSize, long size, long headerOffset) {

  public static final int STORED = 0;
  public static final int DEFLATED = 8;

  public boolean isStored() {
    return method == STORED;
  }

  public boolean isDirectory() {
    return name.endsWith("/");
  }
}
