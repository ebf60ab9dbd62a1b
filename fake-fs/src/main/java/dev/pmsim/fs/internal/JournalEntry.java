package dev.pmsim.fs.internal;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One change to the {@link InodeTable}. On disk: a marker byte, a 16-bit length, the fields, and
 * their CRC-32, so that a reader can step over an entry that was cut short.
 *
 * @param guest whether the writer had joined the root rather than locked it
 * @param other the destination of a move
 */
record JournalEntry(Op op, boolean guest, String path, String other, @Nullable Inode inode) {
  /** The order is part of the format. */
  enum Op {
    PUT,
    REMOVE_TREE,
    WILL_MOVE,
    MOVED,
    DID_NOT_MOVE
  }

  private static final byte MARKER = (byte) 0xa5;
  private static final int HEADER = 3;
  private static final int CHECKSUM = 4;
  private static final int FIXED_FIELDS = 64;
  private static final List<Op> OPS = List.of(Op.values());
  private static final List<FileStat.Kind> KINDS =
      List.of(FileStat.Kind.FILE, FileStat.Kind.DIRECTORY, FileStat.Kind.SYMLINK);

  byte[] encode() {
    byte[] first = NameCodec.encode(path);
    byte[] second =
        NameCodec.encode(inode != null && inode.target() != null ? inode.target() : other);
    ByteBuffer out = ByteBuffer.allocate(FIXED_FIELDS + first.length + second.length);
    out.put(MARKER).putChar('\0').put((byte) OPS.indexOf(op)).put((byte) (guest ? 1 : 0));
    out.putChar((char) first.length).put(first).putChar((char) second.length).put(second);
    if (inode != null) {
      Ownership ownership = inode.ownership();
      out.put((byte) KINDS.indexOf(inode.kind())).put((byte) (inode.foreign() ? 1 : 0));
      out.putInt(ownership.uid()).putInt(ownership.gid()).putChar((char) ownership.mode());
      Instant mtime = inode.mtime();
      out.putLong(mtime.getEpochSecond()).putInt(mtime.getNano());
      out.putLong(inode.hostSize()).putLong(inode.hostMtime());
    }
    int length = out.position() - HEADER;
    out.putChar(1, (char) length).putInt(checksum(out.array(), HEADER, length));
    return Arrays.copyOf(out.array(), out.position());
  }

  /** The next whole entry, which the buffer moves past; else null, and the buffer stays. */
  static @Nullable JournalEntry next(ByteBuffer in) {
    for (int at = in.position(); at + HEADER + CHECKSUM < in.limit(); at++) {
      int length = in.getChar(at + 1);
      int end = at + HEADER + length;
      if (in.get(at) == MARKER
          && length > 0
          && end + CHECKSUM <= in.limit()
          && in.getInt(end) == checksum(in.array(), in.arrayOffset() + at + HEADER, length)) {
        JournalEntry entry = decode(in.position(at + HEADER));
        in.position(end + CHECKSUM);
        return entry;
      }
    }
    return null;
  }

  private static JournalEntry decode(ByteBuffer in) {
    Op op = OPS.get(in.get());
    boolean guest = in.get() != 0;
    String path = text(in);
    String other = text(in);
    if (op != Op.PUT) {
      return new JournalEntry(op, guest, path, other, null);
    }
    FileStat.Kind kind = KINDS.get(in.get());
    boolean foreign = in.get() != 0;
    Ownership ownership = new Ownership(in.getInt(), in.getInt(), in.getChar());
    Instant mtime = Instant.ofEpochSecond(in.getLong(), in.getInt());
    String target = other.isEmpty() ? null : other;
    Inode inode = new Inode(kind, ownership, mtime, foreign, in.getLong(), in.getLong(), target);
    return new JournalEntry(op, guest, path, "", inode);
  }

  private static String text(ByteBuffer in) {
    int length = in.getChar();
    int start = in.position();
    in.position(start + length);
    return length == 0 ? "" : NameCodec.decode(in.array(), in.arrayOffset() + start, length);
  }

  private static int checksum(byte[] bytes, int offset, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }
}
