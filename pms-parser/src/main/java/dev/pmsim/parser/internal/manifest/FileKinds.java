package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.zip.ArchiveEntry;
import dev.pmsim.parser.internal.zip.ZipArchive;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Says what a file is that turned out not to be an APK. */
final class FileKinds {
  private static final int HEAD_SIZE = 1024;

  private FileKinds() {}

  /** Explains a file that could not be opened as a zip. */
  static Reason notAZip(Path file, IOException failure) {
    if (failure instanceof Limit.Exceeded exceeded) {
      return pastLimit(exceeded);
    } else if (Files.isDirectory(file)) {
      return Reason.of("it is a directory, not an APK").advise("Name the .apk file itself.");
    } else if (!Files.exists(file)) {
      return Reason.of("there is no such file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return byContent(new String(in.readNBytes(HEAD_SIZE), StandardCharsets.ISO_8859_1), failure);
    } catch (IOException e) {
      return Reason.of("the file cannot be read").with("error", e.getClass().getSimpleName());
    }
  }

  private static Reason byContent(String head, IOException failure) {
    String text = head.replace("\0", "").toLowerCase(Locale.ROOT);
    if (head.isEmpty()) {
      return Reason.of("the file is empty").advise("Download or build it again.");
    } else if (head.startsWith("PK")) {
      return Reason.of("the zip file is cut short or damaged")
          .with("damage", failure.getMessage())
          .advise("Download or build it again.");
    } else if (text.contains("<html") || text.contains("<!doctype html")) {
      return Reason.of("it is an HTML page, not an APK")
          .advise("The download probably gave an error or login page; fetch the file again.");
    } else if (text.contains("<manifest") || head.startsWith("\3\0\10\0")) {
      return Reason.of("it is a bare AndroidManifest.xml, not an APK")
          .advise("Build an APK from it; a manifest alone can be inspected under an .xml name.");
    } else if (text.startsWith("version https://git-lfs")) {
      return Reason.of("it is a Git LFS pointer, not an APK").advise("Run `git lfs pull`.");
    }
    return Reason.of("it is not a zip file, so not an APK");
  }

  /** Explains a zip that has no AndroidManifest.xml at its top. */
  static Reason noManifest(ZipArchive zip) throws IOException {
    if (zip.contains("BundleConfig.pb") || zip.contains("base/manifest/AndroidManifest.xml")) {
      return Reason.of("it is an Android App Bundle (.aab), not an APK")
          .advise("Turn it into APKs with `bundletool build-apks`.");
    }
    for (ArchiveEntry entry : zip.entries()) {
      if (entry.name().endsWith(".apk")) {
        return Reason.of("it is an archive of APKs, not an APK")
            .with("contains", entry.name())
            .advise("Install the APKs inside it together.");
      }
    }
    return Reason.of("the zip file has no AndroidManifest.xml, so it is not an APK");
  }

  static Reason pastLimit(Limit.Exceeded exceeded) {
    return Reason.of("it is past a limit of the simulator: " + exceeded.getMessage());
  }
}
