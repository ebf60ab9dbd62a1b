package dev.pmsim.parser.internal.zip;

import static dev.pmsim.parser.internal.LittleEndian.i32;
import static dev.pmsim.parser.internal.LittleEndian.i64;
import static dev.pmsim.parser.internal.LittleEndian.u16;
import static dev.pmsim.parser.internal.LittleEndian.u32;

import java.io.IOException;
import java.util.zip.ZipException;

/** The record at the end of an archive that says where its central directory is. */
record EndRecord(long entryCount, long directorySize, long directoryOffset) {
  private static final int SIGNATURE = 0x06054b50;
  private static final int SIZE = 22;
  private static final int MAX_COMMENT = 0xffff;
  private static final int ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
  private static final int ZIP64_LOCATOR_SIZE = 20;
  private static final int ZIP64_SIGNATURE = 0x06064b50;
  private static final int ZIP64_SIZE = 56;

  static EndRecord find(ByteSource source) throws IOException {
    long position = search(source, SIZE); // Few archives have a comment.
    if (position < 0) {
      position = search(source, SIZE + MAX_COMMENT);
    }
    if (position < 0) {
      throw new ZipException("there is no zip directory at the end of the file");
    }
    byte[] bytes = source.read(position, SIZE);
    EndRecord end = new EndRecord(u16(bytes, 10), u32(bytes, 12), u32(bytes, 16));
    if (end.entryCount == 0xffff
        || end.directorySize == 0xffffffffL
        || end.directoryOffset == 0xffffffffL) {
      end = end.orZip64(source, position - ZIP64_LOCATOR_SIZE);
    }
    if ((end.entryCount | end.directorySize | end.directoryOffset) < 0
        || end.directorySize > position - end.directoryOffset) {
      throw new ZipException("the zip directory lies outside the file");
    }
    return end;
  }

  private static long search(ByteSource source, int window) throws IOException {
    int length = (int) Math.min(window, source.size());
    long start = source.size() - length;
    byte[] tail = source.read(start, length);
    for (int at = length - SIZE; at >= 0; at--) {
      if (i32(tail, at) == SIGNATURE && at + SIZE + u16(tail, at + 20) <= length) {
        return start + at;
      }
    }
    return -1;
  }

  private EndRecord orZip64(ByteSource source, long locatorPosition) throws IOException {
    byte[] locator = source.read(locatorPosition, ZIP64_LOCATOR_SIZE);
    if (i32(locator, 0) != ZIP64_LOCATOR_SIGNATURE) {
      return this; // Exactly 65535 entries need no zip64 record.
    }
    byte[] bytes = source.read(i64(locator, 8), ZIP64_SIZE);
    if (i32(bytes, 0) != ZIP64_SIGNATURE) {
      throw new ZipException("the zip64 end record is damaged");
    }
    return new EndRecord(i64(bytes, 32), i64(bytes, 40), i64(bytes, 48));
  }
}
