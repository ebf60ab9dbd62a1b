package dev.pmsim.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A small APK, and the ways in which people break one. */
final class Apks {
  static final TestKey MAIN = TestKey.named("main");
  static final TestKey OTHER = TestKey.named("other");
  static final TestKey THIRD = TestKey.named("third");
  static final String ASSET = "assets/stations.txt";
  static final int V3_BLOCK = 0xf05368c0;
  static final int V31_BLOCK = 0x1b93ad61;

  private static final byte[] STATIONS = "Radio One, Radio Two".getBytes(UTF_8);

  private Apks() {}

  static ApkWriter radio() {
    return ApkWriter.fromManifest(
            """
            <manifest xmlns:android="http://schemas.android.com/apk/res/android"
                package="com.example.radio">
              <uses-sdk android:minSdkVersion="34" android:targetSdkVersion="34"/>
            </manifest>
            """)
        .entry(ASSET, STATIONS, Compression.STORED);
  }

  /** Changes a byte of the asset in place, leaving any signing block where it is. */
  static byte[] tampered(byte[] apk) {
    return flip(apk, STATIONS);
  }

  /** Gives a part of the signing block an id that nobody knows. */
  static byte[] withoutBlock(byte[] apk, int id) {
    return flip(apk, ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(id).array());
  }

  static Map<String, byte[]> entries(byte[] apk) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(apk))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), in.readAllBytes());
      }
    }
    return entries;
  }

  /** Zips the entries anew after an edit, which loses any signing block. */
  static byte[] rezipped(byte[] apk, Consumer<Map<String, byte[]>> edit) throws IOException {
    Map<String, byte[]> entries = entries(apk);
    edit.accept(entries);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] flip(byte[] apk, byte[] marker) {
    for (int i = 0; i + marker.length <= apk.length; i++) {
      if (ByteBuffer.wrap(apk, i, marker.length).equals(ByteBuffer.wrap(marker))) {
        byte[] changed = apk.clone();
        changed[i] ^= 1;
        return changed;
      }
    }
    throw new AssertionError("The APK does not hold what is to be changed");
  }
}
