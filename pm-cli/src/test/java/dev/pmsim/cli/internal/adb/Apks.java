package dev.pmsim.cli.internal.adb;

import dev.pmsim.writer.ApkWriter;
import java.util.Random;

/** APKs that install on every level. */
final class Apks {
  static final String NOTES = "com.example.notes";

  private Apks() {}

  static ApkWriter notes(int versionCode) {
    return app(NOTES, versionCode, "");
  }

  static ApkWriter notesSplit(int versionCode) {
    return app(NOTES, versionCode, "split='extra'");
  }

  static ApkWriter app(String name, int versionCode, String attributes) {
    return ApkWriter.fromManifest(
            """
            <manifest xmlns:android='http://schemas.android.com/apk/res/android'
                package='%s' android:versionCode='%d' %s>
              <uses-sdk android:minSdkVersion='10' android:targetSdkVersion='28'/>
              <application/>
            </manifest>
            """
                .formatted(name, versionCode, attributes))
        .classesDex();
  }

  /** Bytes that do not compress, and that a terminal would mangle. */
  static byte[] noise(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }
}
