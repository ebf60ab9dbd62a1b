package dev.pmsim.core.internal.code;

import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.internal.ApkFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The part of a forward-locked APK that other apps may read: everything they need but the code. */
public final class PublicResources {
  private PublicResources() {}

  /** Where the public part of an APK in a container goes. */
  public static String besides(String apk) {
    return apk.endsWith("/pkg.apk")
        ? DevicePaths.parent(apk) + "/res.zip"
        : apk.substring(0, apk.length() - ".apk".length()) + ".zip";
  }

  static void extract(FileStore files, String apk, String target) throws IOException {
    try (ApkFile source = ApkFile.open(files.contentOf(apk));
        ZipOutputStream zip = new ZipOutputStream(files.openWrite(target, CodePaths.FILE))) {
      for (String name : new LinkedHashSet<>(source.entryNames())) {
        if (name.equals(ApkFile.MANIFEST)
            || name.equals(ApkFile.RESOURCE_TABLE)
            || name.startsWith("res/")) {
          ZipEntry entry = new ZipEntry(name);
          entry.setTimeLocal(java.time.LocalDateTime.of(2010, 1, 1, 0, 0));
          zip.putNextEntry(entry);
          try (InputStream content = source.openEntry(name)) {
            content.transferTo(zip);
          }
        }
      }
    }
  }
}
