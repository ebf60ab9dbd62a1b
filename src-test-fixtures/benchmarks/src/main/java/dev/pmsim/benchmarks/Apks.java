package dev.pmsim.benchmarks;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Filter.filter;
import static dev.pmsim.testing.Filter.launcher;

import dev.pmsim.content.Intent;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.testing.Apk;
import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** The inputs that are made rather than fetched. */
final class Apks {
  private static final int END_RECORD_SIZE = 22;
  private static final int DIRECTORY_OFFSET_FROM_END = 6;
  private static final int BLOCK_FOOTER_SIZE = 24;
  private static final int MARK_ID = 0x6d61726b;
  private static final int MARK_SIZE = 16;

  private Apks() {}

  /** A small app with one of each kind of thing that the package manager keeps track of. */
  static Apk app(int number) {
    String name = "com.example.app" + number;
    return apk(name)
        .minSdk(24)
        .schemes(SignatureScheme.V2)
        .label("App " + number)
        .usesPermission("android.permission.INTERNET", "android.permission.CAMERA", name + ".SYNC")
        .permission(name + ".SYNC", "signature")
        .activity(".Main", launcher())
        .activity(
            ".Link",
            filter(Intent.ACTION_VIEW).category(Intent.CATEGORY_DEFAULT).scheme("https").host(name))
        .service(".Sync")
        .receiver(".Boot", filter(Intent.ACTION_BOOT_COMPLETED))
        .provider(".Files", name + ".files");
  }

  /** Writes a game: an app with one stored asset of this many random bytes. */
  static Path writeLarge(Path file, long size) throws IOException {
    Path asset = file.resolveSibling("asset");
    Random random = new Random(1);
    byte[] piece = new byte[1 << 20];
    try (OutputStream out = Files.newOutputStream(asset)) {
      for (long written = 0; written < size; written += piece.length) {
        random.nextBytes(piece);
        out.write(piece);
      }
    }
    app(0).content(writer -> writer.entry("assets/world", asset, Compression.STORED)).writeTo(file);
    Files.delete(asset);
    return file;
  }

  /**
   * Returns a v2-signed APK with a number added to its signing block, which no signature covers.
   * Each copy is as valid as the original and as much work to verify, yet no cache has seen it.
   */
  static byte[] markedCopy(Path file, int number) throws IOException {
    byte[] apk = Files.readAllBytes(file);
    ByteBuffer in = ByteBuffer.wrap(apk).order(ByteOrder.LITTLE_ENDIAN);
    Figures.require(in.getInt(apk.length - END_RECORD_SIZE) == 0x06054b50, file + " has a comment");
    int directory = in.getInt(apk.length - DIRECTORY_OFFSET_FROM_END);
    int footer = directory - BLOCK_FOOTER_SIZE;
    long blockSize = in.getLong(footer);
    int header = (int) (directory - blockSize - Long.BYTES);

    ByteBuffer out = ByteBuffer.allocate(apk.length + MARK_SIZE).order(ByteOrder.LITTLE_ENDIAN);
    out.put(apk, 0, footer);
    out.putLong(MARK_SIZE - Long.BYTES).putInt(MARK_ID).putInt(number);
    out.put(apk, footer, apk.length - footer);
    out.putLong(header, blockSize + MARK_SIZE).putLong(footer + MARK_SIZE, blockSize + MARK_SIZE);
    return out.putInt(out.capacity() - DIRECTORY_OFFSET_FROM_END, directory + MARK_SIZE).array();
  }
}
