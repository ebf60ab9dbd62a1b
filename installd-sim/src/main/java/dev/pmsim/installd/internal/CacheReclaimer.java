package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.Volume;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code freecache}: deletes apps' cached files until enough space is free. */
final class CacheReclaimer {
  private final FileStore files;
  private final DataDirs dirs;
  private final @Nullable String volume;
  private final long wanted;

  CacheReclaimer(FileStore files, @Nullable String volume, long wanted) {
    this.files = files;
    this.dirs = new DataDirs(files);
    this.volume = volume;
    this.wanted = wanted;
  }

  /** Android 2.3's way: one whole cache after another. */
  void appByApp() throws CommandFailure, DeviceFileException {
    for (String cache : isEnough() ? List.<String>of() : caches()) {
      if (isEnough()) {
        break;
      }
      dirs.empty(cache, null);
    }
    requireEnough();
  }

  /** Android 6's way: the files of all caches, oldest first. */
  void oldestFirst() throws CommandFailure, DeviceFileException {
    if (isEnough()) {
      return;
    }
    List<FileStat> cached = new ArrayList<>();
    for (String cache : caches()) {
      files.walk(cache).stream().filter(FileStat::isFile).forEach(cached::add);
    }
    cached.sort(Comparator.comparing(FileStat::mtime));
    for (FileStat file : cached) {
      if (isEnough()) {
        break;
      }
      files.delete(file.path());
    }
    requireEnough();
  }

  private List<String> caches() throws DeviceFileException {
    List<FileStat> apps = new ArrayList<>(dirs.subdirectories(DalvikCommands.ENCRYPTED_DATA));
    for (int userId : dirs.knownUsers(volume)) {
      String media = Layout.volumeRoot(volume) + "/media/" + userId + "/Android/data";
      apps.addAll(dirs.subdirectories(Layout.userDir(volume, userId)));
      apps.addAll(dirs.subdirectories(Layout.deviceProtectedUserDir(volume, userId)));
      apps.addAll(dirs.subdirectories(media));
    }
    return apps.stream().map(app -> app.path() + "/cache").filter(dirs::isRealDirectory).toList();
  }

  private boolean isEnough() {
    Volume storage = files.mounts().volumeOf(Layout.userDir(volume, 0));
    return storage == null || storage.free() >= wanted;
  }

  private void requireEnough() throws CommandFailure {
    if (!isEnough()) {
      throw new CommandFailure("cannot free " + wanted + " bytes");
    }
  }
}
