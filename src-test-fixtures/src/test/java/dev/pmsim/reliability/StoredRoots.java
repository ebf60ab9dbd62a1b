package dev.pmsim.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Device roots as zips. An entry's comment holds what a zip cannot: "link", or a file's exact time.
 * When the format's version goes up, run {@link #main} once to store a root of the new one.
 */
final class StoredRoots {
  private static final String LINK = "link";

  private StoredRoots() {}

  /** Takes an empty directory to work in, and the zip to write. */
  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]);
    try (Device device = Device.create(root, Apps.config(23))) {
      PackageManager pm = device.packageManager().asUid(0);
      Apps.installAndUse(device, Apps.BYSTANDER_1);
      device.uninstall(Apps.BYSTANDER, DeleteFlag.KEEP_DATA);
      Apps.installAndUse(device, Apps.APP_1);
      pm.grantRuntimePermission(Apps.APP, "android.permission.CAMERA");
      device.settings().put("verifier_timeout", "1234");
      device.storage().setCapacity(Storage.Volume.INTERNAL, 1 << 30);
      // An update that loses power halfway, so that the root has a journal.
      device.faults().cutPowerAtWrite(14);
      catchThrowable(() -> device.install(Apps.APP_2, InstallFlag.REPLACE)).printStackTrace();
    }
    pack(root, Path.of(args[1]));
  }

  static void unpack(Path zip, Path root) throws IOException {
    try (ZipFile stored = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : Collections.list(stored.entries())) {
        Path path = root.resolve(entry.getName());
        byte[] content = stored.getInputStream(entry).readAllBytes();
        if (entry.isDirectory()) {
          Files.createDirectories(path);
        } else if (entry.getComment().equals(LINK)) {
          Files.createSymbolicLink(path, Path.of(new String(content, UTF_8)));
        } else {
          Files.write(path, content);
          Files.setLastModifiedTime(path, FileTime.from(Instant.parse(entry.getComment())));
        }
      }
    }
  }

  private static void pack(Path root, Path zip) throws IOException {
    try (Stream<Path> paths = Files.walk(root);
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (Path path : paths.skip(1).sorted().toList()) {
        boolean directory = Files.isDirectory(path, NOFOLLOW_LINKS);
        boolean link = Files.isSymbolicLink(path);
        ZipEntry entry = new ZipEntry(root.relativize(path) + (directory ? "/" : ""));
        entry.setComment(link ? LINK : Files.getLastModifiedTime(path).toString());
        out.putNextEntry(entry);
        if (link) {
          out.write(Files.readSymbolicLink(path).toString().getBytes(UTF_8));
        } else if (!directory) {
          Files.copy(path, out);
        }
      }
    }
  }
}
