package dev.pmsim.installd.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Zips that hold no more of a classes.dex than installd looks at. */
final class DexFiles {
  private DexFiles() {}

  static byte[] dex(String version) {
    return ByteBuffer.allocate(0x70)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(("dex\n" + version + "\0").getBytes(UTF_8))
        .putInt(8, 0xcafe)
        .putInt(32, 0x70)
        .putInt(36, 0x70)
        .putInt(40, 0x12345678)
        .array();
  }

  static byte[] apk() throws IOException {
    return zip("classes.dex", dex("035"));
  }

  static byte[] zip(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setComment("a comment");
      zip.putNextEntry(new ZipEntry("AndroidManifest.xml"));
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }
    return bytes.toByteArray();
  }
}
