package dev.pmsim.fs.internal;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.pmsim.fs.DeviceFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Gives content in memory a NIO path, in Jimfs. It is made on first use, since loading Jimfs takes
 * longer than all else that a store does.
 */
final class JimfsView {
  private final FileSystem jimfs;
  private final Map<Content, Path> paths = new WeakHashMap<>();
  private final Set<Path> written = new HashSet<>();
  private long nextNumber;

  JimfsView() {
    // Without a name, Jimfs would seed a SecureRandom to make one up.
    String name =
        "pmsim" + System.identityHashCode(this) + "x" + Long.toHexString(System.nanoTime());
    jimfs = Jimfs.newFileSystem(name, Configuration.unix());
  }

  Path pathOf(Content content, String devicePath) throws DeviceFileException {
    Path path = paths.get(content);
    if (path == null) {
      path = jimfs.getPath("/" + nextNumber++ + "-" + DevicePaths.name(devicePath));
      try (InputStream in = content.open()) {
        dropUnreferenced();
        Files.copy(in, path);
      } catch (IOException e) {
        throw HostErrors.translate(e, devicePath);
      }
      paths.put(content, path);
      written.add(path);
    }
    return path;
  }

  void close() {
    try {
      jimfs.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Deletes the copies of content that no file and no snapshot holds any more. */
  private void dropUnreferenced() throws IOException {
    if (written.size() > paths.size()) {
      Set<Path> dead = new HashSet<>(written);
      dead.removeAll(new HashSet<>(paths.values()));
      for (Path path : dead) {
        Files.delete(path);
        written.remove(path);
      }
    }
  }
}
