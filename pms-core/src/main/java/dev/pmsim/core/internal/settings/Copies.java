package dev.pmsim.core.internal.settings;

import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the best copy of a settings file: the backup, else the file, else the reserve copy. The
 * trash gets each damaged one. A damaged file also stays in its place until a commit replaces it,
 * or a power cut in between would make the next boot look like a first one.
 */
final class Copies {
  interface Reader<T> {
    T read(XmlElement root) throws DamagedFileException;
  }

  private final FileStore files;
  private final Platform platform;
  private final Consumer<String> keptAside;

  Copies(FileStore files, Platform platform, Consumer<String> keptAside) {
    this.files = files;
    this.platform = platform;
    this.keptAside = keptAside;
  }

  /** Returns null if no copy is any use. Afterwards there is no backup. */
  <T> @Nullable T readBest(SettingsFile file, Reader<T> reader) throws IOException {
    if (files.exists(file.backup()) && !files.exists(file.path())) {
      files.rename(file.backup(), file.path());
    }
    T content = read(file.backup(), file, reader);
    if (content != null) {
      // The write that made the backup never finished, so the file itself is not worth reading.
      if (files.stat(file.path()).isForeign()) {
        keep(file.path(), "gave way to " + file.backup());
      }
      files.rename(file.backup(), file.path());
      return content;
    }
    files.deleteTree(file.backup());
    content = read(file.path(), file, reader);
    return content == null && file.hasReserveCopy(platform)
        ? read(file.reserveCopy(), file, reader)
        : content;
  }

  private <T> @Nullable T read(String path, SettingsFile file, Reader<T> reader)
      throws IOException {
    try {
      return files.exists(path)
          ? reader.read(XmlElement.read(files.readBytes(path), file.rootTag()))
          : null;
    } catch (DamagedFileException e) {
      keep(path, "is damaged (" + e.getMessage() + ")");
      return null;
    }
  }

  private void keep(String path, String why) throws IOException {
    keptAside.accept(path + " " + why + " and is kept in " + files.copyToTrash(path));
  }
}
