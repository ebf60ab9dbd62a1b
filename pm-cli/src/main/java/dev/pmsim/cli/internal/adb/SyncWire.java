package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The messages of the sync protocol. Each starts with a four-letter id. */
final class SyncWire {
  static final int MAX_DATA = 64 * 1024;
  static final int TYPE_MASK = 0170000;
  static final int TYPE_LINK = 0120000;

  private static final int TYPE_FILE = 0100000;
  private static final int TYPE_DIRECTORY = 0040000;
  private static final int DIRECTORY_SIZE = 4096;

  /** The start of a client's message; {@code value} is the length of the rest, or a time. */
  record Header(String id, int value) {}

  private final InputStream in;
  private final OutputStream out;

  SyncWire(InputStream in, OutputStream out) {
    this.in = in;
    this.out = new BufferedOutputStream(out, MAX_DATA + 8);
  }

  Header readHeader() throws IOException {
    return new Header(new String(Wire.readBytes(in, 4), ISO_8859_1), Wire.read(in, 4).getInt());
  }

  byte[] readBody(Header header) throws IOException {
    return Wire.readBytes(in, header.value());
  }

  /** Writes an id, then the body's length and the body. */
  void write(String id, byte[] body) throws IOException {
    out.write(id.getBytes(ISO_8859_1));
    writeCounted(body);
  }

  void writeCounted(byte[] body) throws IOException {
    out.write(Wire.allocate(4).putInt(body.length).array());
    out.write(body);
  }

  void fail(String reason) throws IOException {
    write("FAIL", reason.getBytes(UTF_8));
    flush();
  }

  /** Writes the first form of a stat, in which an absent file is all zeros. */
  void writeStat(String id, @Nullable FileStat file) throws IOException {
    byte[] bytes = new byte[16];
    ByteBuffer message = Wire.wrap(bytes).put(id.getBytes(ISO_8859_1));
    if (file != null) {
      message.putInt(mode(file)).putInt((int) size(file));
      message.putInt((int) file.mtime().getEpochSecond());
    }
    out.write(bytes);
  }

  /** Writes the second form, which has an errno, owners and 64-bit sizes. */
  void writeStatV2(String id, @Nullable FileStat file, @Nullable Errno error) throws IOException {
    byte[] bytes = new byte[72];
    ByteBuffer message = Wire.wrap(bytes).put(id.getBytes(ISO_8859_1));
    message.putInt(error == null ? 0 : error.number());
    if (file != null) {
      long time = file.mtime().getEpochSecond();
      message.putLong(0).putLong(0); // Devices and inodes have no numbers here.
      message.putInt(mode(file)).putInt(1).putInt(file.uid()).putInt(file.gid());
      message.putLong(size(file)).putLong(time).putLong(time).putLong(time);
    }
    out.write(bytes);
  }

  void flush() throws IOException {
    out.flush();
  }

  private static int mode(FileStat file) {
    return file.mode()
        | switch (file.kind()) {
          case FILE -> TYPE_FILE;
          case DIRECTORY -> TYPE_DIRECTORY;
          case SYMLINK -> TYPE_LINK;
        };
  }

  private static long size(FileStat file) {
    return switch (file.kind()) {
      case FILE -> file.size();
      case DIRECTORY -> DIRECTORY_SIZE;
      case SYMLINK -> file.linkTarget().orElseThrow().getBytes(UTF_8).length;
    };
  }
}
