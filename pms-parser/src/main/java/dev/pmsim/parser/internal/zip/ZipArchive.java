package dev.pmsim.parser.internal.zip;

import static dev.pmsim.parser.internal.LittleEndian.i32;
import static dev.pmsim.parser.internal.LittleEndian.u16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.parser.internal.Limit;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * An open zip file. Only its directory is held in memory. Like Android's reader it trusts the
 * directory for sizes, reads every name as UTF-8, and checks no CRC. Damage is a {@link
 * ZipException}, and excess a {@link Limit.Exceeded}.
 */
public final class ZipArchive implements Closeable {
  private static final int LOCAL_SIGNATURE = 0x04034b50;
  private static final int LOCAL_HEADER_SIZE = 30;

  private final ByteSource source;
  private final long directoryOffset;
  private final CentralDirectory directory;

  private ZipArchive(ByteSource source) throws IOException {
    EndRecord end = EndRecord.find(source);
    this.source = source;
    this.directoryOffset = end.directoryOffset();
    this.directory = new CentralDirectory(source, end);
  }

  public static ZipArchive open(Path file) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(file);
    try {
      return new ZipArchive(new ByteSource.OfChannel(channel, channel.size()));
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Reads an archive from an array, which is not copied. */
  public static ZipArchive of(byte[] bytes) throws IOException {
    return new ZipArchive(new ByteSource.OfArray(bytes));
  }

  /** Every entry, in the directory's order. */
  public List<ArchiveEntry> entries() throws ZipException {
    return entriesUnder("");
  }

  /** The entries whose names start with a prefix, in the directory's order. */
  public List<ArchiveEntry> entriesUnder(String prefix) throws ZipException {
    byte[] wanted = prefix.getBytes(UTF_8);
    List<ArchiveEntry> entries = new ArrayList<>();
    for (int i = 0; i < directory.count(); i++) {
      if (directory.nameStartsWith(i, wanted)) {
        entries.add(directory.entry(i));
      }
    }
    return entries;
  }

  public boolean contains(String name) {
    return directory.indexOf(name) >= 0;
  }

  /** Returns the first entry of this name. */
  public @Nullable ArchiveEntry find(String name) throws ZipException {
    int index = directory.indexOf(name);
    return index < 0 ? null : directory.entry(index);
  }

  /** Returns a name that more than one entry has. What that means is for the caller to say. */
  public @Nullable String duplicateName() {
    return directory.duplicateName();
  }

  /** Where in the file the entry's data starts, which is what zipalign aligns. */
  public long dataOffset(ArchiveEntry entry) throws IOException {
    byte[] header = source.read(entry.headerOffset(), LOCAL_HEADER_SIZE);
    long nameOffset = entry.headerOffset() + LOCAL_HEADER_SIZE;
    if (i32(header, 0) != LOCAL_SIGNATURE
        || !entry.name().equals(new String(source.read(nameOffset, u16(header, 26)), UTF_8))) {
      throw new ZipException("the local header of " + entry.name() + " is damaged");
    }
    long offset = nameOffset + u16(header, 26) + u16(header, 28);
    if (storedLength(entry) > directoryOffset - offset) {
      throw new ZipException(entry.name() + " runs into the zip directory");
    }
    return offset;
  }

  /** Streams an entry's content: exactly {@link ArchiveEntry#size} bytes. */
  public InputStream open(ArchiveEntry entry) throws IOException {
    return switch (entry.method()) {
      case ArchiveEntry.STORED -> openRaw(entry);
      case ArchiveEntry.DEFLATED -> new InflatingStream(openRaw(entry), entry);
      default ->
          throw new ZipException(entry.name() + " uses compression method " + entry.method());
    };
  }

  private InputStream openRaw(ArchiveEntry entry) throws IOException {
    return new RangeStream(source, dataOffset(entry), storedLength(entry));
  }

  /** Reads a whole entry that is no larger than a limit. */
  public byte[] read(ArchiveEntry entry, Limit limit) throws IOException {
    limit.check(entry.size());
    try (InputStream in = open(entry)) {
      byte[] bytes = new byte[(int) entry.size()];
      in.readNBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  private static long storedLength(ArchiveEntry entry) {
    return entry.isStored() ? entry.size() : entry.compressedSize();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
