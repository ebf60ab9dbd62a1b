package dev.pmsim.installd.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The first bytes of one zip entry, found through the central directory. {@code ZipFile} cannot
 * open a file in memory, and {@code ZipInputStream} would read the whole APK to get there.
 */
final class ZipEntryHead {
  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_SIZE = 22;
  private static final int ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
  private static final int ZIP64_LOCATOR_SIZE = 20;
  private static final int CENTRAL_SIGNATURE = 0x02014b50;
  private static final int CENTRAL_SIZE = 46;
  private static final int LOCAL_SIZE = 30;
  private static final int LONGEST_COMMENT = 0xffff;
  private static final long NOT_FOUND = -1;
  private static final long SEE_ZIP64 = 0xffffffffL;

  /** An entry's uncompressed length, and its start. */
  final long length;

  final byte[] head;

  private ZipEntryHead(long length, byte[] head) {
    this.length = length;
    this.head = head;
  }

  /** Reads up to {@code wanted} bytes of an entry; null if there is none of that name. */
  static @Nullable ZipEntryHead read(Path zip, String name, int wanted) throws IOException {
    byte[] wantedName = name.getBytes(UTF_8);
    try (FileChannel file = FileChannel.open(zip)) {
      InputStream directory = new BufferedInputStream(from(file, centralDirectoryOffset(file)));
      while (true) {
        ByteBuffer entry = littleEndian(directory.readNBytes(CENTRAL_SIZE));
        if (entry.limit() < CENTRAL_SIZE || entry.getInt(0) != CENTRAL_SIGNATURE) {
          return null;
        }
        byte[] entryName = directory.readNBytes(entry.getChar(28));
        ByteBuffer extra = littleEndian(directory.readNBytes(entry.getChar(30)));
        if (Arrays.equals(entryName, wantedName)) {
          return readEntry(file, entry, extra, wanted);
        }
        directory.skipNBytes(entry.getChar(32));
      }
    } catch (IndexOutOfBoundsException | BufferUnderflowException e) {
      throw new ZipException("a zip record is cut short");
    }
  }

  private static ZipEntryHead readEntry(
      FileChannel file, ByteBuffer entry, ByteBuffer extra, int wanted) throws IOException {
    ByteBuffer zip64 = zip64Field(extra);
    long length = widen(entry.getInt(24), zip64);
    long compressed = widen(entry.getInt(20), zip64);
    long offset = widen(entry.getInt(42), zip64);
    ByteBuffer local = littleEndian(from(file, offset).readNBytes(LOCAL_SIZE));
    InputStream data = from(file, offset + LOCAL_SIZE + local.getChar(26) + local.getChar(28));
    if (entry.getChar(10) == ZipEntry.STORED) {
      int available = (int) Math.max(0, Math.min(wanted, compressed));
      return new ZipEntryHead(length, data.readNBytes(available));
    }
    Inflater inflater = new Inflater(true);
    try {
      return new ZipEntryHead(length, new InflaterInputStream(data, inflater).readNBytes(wanted));
    } finally {
      inflater.end();
    }
  }

  private static long centralDirectoryOffset(FileChannel file) throws IOException {
    long offset = centralDirectoryOffset(file, 0); // Few archives have a comment.
    offset = offset != NOT_FOUND ? offset : centralDirectoryOffset(file, LONGEST_COMMENT);
    if (offset == NOT_FOUND) {
      throw new ZipException("not a zip archive");
    }
    return offset;
  }

  private static long centralDirectoryOffset(FileChannel file, int comment) throws IOException {
    int window = (int) Math.min(file.size(), ZIP64_LOCATOR_SIZE + END_SIZE + comment);
    ByteBuffer tail = littleEndian(from(file, file.size() - window).readNBytes(window));
    for (int end = window - END_SIZE; end >= 0; end--) {
      if (tail.getInt(end) == END_SIGNATURE && end + END_SIZE + tail.getChar(end + 20) <= window) {
        int locator = end - ZIP64_LOCATOR_SIZE;
        if (locator >= 0 && tail.getInt(locator) == ZIP64_LOCATOR_SIGNATURE) {
          return littleEndian(from(file, tail.getLong(locator + 8)).readNBytes(56)).getLong(48);
        }
        return Integer.toUnsignedLong(tail.getInt(end + 16));
      }
    }
    return NOT_FOUND;
  }

  private static ByteBuffer zip64Field(ByteBuffer extra) {
    for (int at = 0; at + 4 <= extra.limit(); at += 4 + extra.getChar(at + 2)) {
      if (extra.getChar(at) == 1) {
        return extra.position(at + 4);
      }
    }
    return ByteBuffer.allocate(0);
  }

  private static long widen(int field, ByteBuffer zip64) {
    long value = Integer.toUnsignedLong(field);
    return value == SEE_ZIP64 ? zip64.getLong() : value;
  }

  private static InputStream from(FileChannel file, long offset) throws IOException {
    if (offset < 0 || offset > file.size()) {
      throw new ZipException("an offset lies outside the zip");
    }
    return Channels.newInputStream(file.position(offset));
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
