package dev.pmsim.cli.internal.host;

import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Versions and splits of one app, and archives of them. */
final class TestApks {
  static final String APP = "com.example.app";

  private TestApks() {}

  static ApkWriter app(int version) {
    return app(version, 10, 28, "<application/>");
  }

  static ApkWriter app(int version, int minSdk, int targetSdk, String body) {
    return of(APP, "android:versionCode='" + version + "'", minSdk, targetSdk, body);
  }

  static ApkWriter named(String packageName) {
    return of(packageName, "", 10, 28, "<application/>");
  }

  static ApkWriter split(String name) {
    String attributes = "android:versionCode='1' split='" + name + "'";
    return of(APP, attributes, 10, 28, "<application android:hasCode='false'/>");
  }

  static ApkWriter abiSplit(String abi) {
    return split("config." + abi.replace('-', '_'))
        .nativeLibrary(abi, "libx.so", new byte[] {1}, Compression.DEFLATED);
  }

  static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static ApkWriter of(String name, String attributes, int min, int target, String body) {
    return ApkWriter.fromManifest(
            """
            <manifest xmlns:android='http://schemas.android.com/apk/res/android' package='%s' %s>
              <uses-sdk android:minSdkVersion='%d' android:targetSdkVersion='%d'/>
              %s
            </manifest>
            """
                .formatted(name, attributes, min, target, body))
        .classesDex();
  }
}
