package dev.pmsim.core.internal;

import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.core.ApkSource;
import dev.pmsim.core.SystemImage;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.image.SystemProperties;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes to the read-only partitions, as a system update does. */
record ImageEditor(FileStore image, Runnable afterChange) implements SystemImage {
  private static final Ownership DIRECTORY = new Ownership(Uids.ROOT, Uids.ROOT, 0755);
  private static final Ownership FILE = DIRECTORY.withMode(0644);

  @Override
  public void putApp(String directory, String name, ApkSource apk) {
    List<Path> apks = apk.files();
    String path = pathOf(directory, name);
    try {
      // The level that the image now names, which may not be the one that is running.
      Platform platform = SystemProperties.read(image).platform();
      if (apks.isEmpty() || (apks.size() > 1 && !platform.has(SPLITS))) {
        throw new IllegalArgumentException(
            "API " + platform.api() + " cannot preinstall " + apks.size() + " APKs as one app");
      }
      boolean cluster = platform.has(CLUSTER_LAYOUT);
      String first = cluster ? DevicePaths.child(path, name + ".apk") : path + ".apk";
      FileStat replaced = image.find(first);
      if (cluster) {
        image.deleteTree(path);
        image.deleteTree(path + ".apk");
      }
      for (int i = 0; i < apks.size(); i++) {
        try (InputStream in = Files.newInputStream(apks.get(i))) {
          write(i == 0 ? first : DevicePaths.child(path, name + "_" + i + ".apk"), in, replaced);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    afterChange.run();
  }

  @Override
  public void removeApp(String directory, String name) {
    String path = pathOf(directory, name);
    try {
      boolean hadDirectory = image.deleteTree(path);
      if (!image.deleteTree(path + ".apk") && !hadDirectory) {
        throw new IllegalArgumentException("There is no app " + name + " in " + directory);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    afterChange.run();
  }

  @Override
  public void putFile(String path, byte[] content) {
    try {
      write(inImage(path), new ByteArrayInputStream(content), image.find(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    afterChange.run();
  }

  private void write(String path, InputStream content, @Nullable FileStat replaced)
      throws IOException {
    image.mkdirs(DevicePaths.parent(path), DIRECTORY);
    String temporary = path + ".new";
    try (OutputStream out = image.openWrite(temporary, FILE)) {
      content.transferTo(out);
    }
    // A boot trusts its records while an APK's time is unchanged, and a test's clock may stand
    // still.
    if (replaced != null && !image.stat(temporary).mtime().isAfter(replaced.mtime())) {
      image.setMtime(temporary, replaced.mtime().plusSeconds(1));
    }
    image.rename(temporary, path);
  }

  private String pathOf(String directory, String name) {
    if (name.isEmpty() || name.contains("/") || name.startsWith(".")) {
      throw new IllegalArgumentException("Not a name for an app's file: " + name);
    }
    return inImage(DevicePaths.child(directory, name));
  }

  private String inImage(String path) {
    String normal = DevicePaths.normalize(path);
    if (!image.mounts().isReadOnly(normal)) {
      throw new IllegalArgumentException(path + " is not in the system image");
    }
    return normal;
  }
}
