package dev.pmsim.writer.internal;

import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What goes into one zip entry. */
public record ApkEntry(Content content, Compression compression) {
  /** Bytes that can be produced more than once. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static ApkEntry of(byte[] bytes, Compression compression) {
    return new ApkEntry(out -> out.write(bytes), compression);
  }

  public static ApkEntry of(Path file, Compression compression) {
    return new ApkEntry(out -> Files.copy(file, out), compression);
  }
}
