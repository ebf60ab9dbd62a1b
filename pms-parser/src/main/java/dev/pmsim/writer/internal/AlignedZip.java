package dev.pmsim.writer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.writer.Compression;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** An unsigned APK: its entries in order, with the stored ones aligned as zipalign would. */
public record AlignedZip(Map<String, ApkEntry> entries) {
  private static final int LOCAL_HEADER_SIZE = 30;
  private static final int ALIGNMENT_FIELD = 0xd935;
  private static final int ALIGNMENT_FIELD_SIZE = 6;
  private static final int PAGE_SIZE = 4096;

  /** Writes the zip and closes the stream. */
  void writeTo(OutputStream out) throws IOException {
    Counter written = new Counter(out);
    try (ZipOutputStream zip = new ZipOutputStream(written, UTF_8)) {
      for (Map.Entry<String, ApkEntry> entry : entries.entrySet()) {
        ZipEntry header = new ZipEntry(entry.getKey());
        header.setTimeLocal(LocalDateTime.of(2009, 1, 1, 0, 0));
        if (entry.getValue().compression() == Compression.STORED) {
          describeStored(header, entry.getValue(), written.count);
        }
        zip.putNextEntry(header);
        entry.getValue().content().writeTo(zip);
        zip.closeEntry();
      }
    }
  }

  private static void describeStored(ZipEntry header, ApkEntry entry, long offset)
      throws IOException {
    CRC32 checksum = new CRC32();
    Counter size = new Counter(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
    entry.content().writeTo(size);
    header.setMethod(ZipEntry.STORED);
    header.setSize(size.count);
    header.setCrc(checksum.getValue());

    int alignment = header.getName().endsWith(".so") ? PAGE_SIZE : 4;
    long unpadded =
        offset + LOCAL_HEADER_SIZE + header.getName().getBytes(UTF_8).length + ALIGNMENT_FIELD_SIZE;
    int padding = Math.floorMod(-unpadded, alignment);
    header.setExtra(
        new Bytes().u16(ALIGNMENT_FIELD).u16(2 + padding).u16(alignment).zeros(padding).toArray());
  }

  private static final class Counter extends FilterOutputStream {
    long count;

    Counter(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int b) throws IOException {
      out.write(b);
      count++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      count += length;
    }
  }
}
