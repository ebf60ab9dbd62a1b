package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import org.jspecify.annotations.Nullable;

/** Adds up a package's code, data and cache, each file rounded up to whole blocks. */
final class SizeTally {
  private static final long BLOCK = 4096;

  private final FileStore files;
  private final Dialect dialect;
  private long code;
  private long data;
  private long cache;
  private long container;

  SizeTally(FileStore files, Dialect dialect) {
    this.files = files;
    this.dialect = dialect;
  }

  /** An APK or code directory counts only where it takes up the user's storage. */
  void addInstalledCode(String path) throws DeviceFileException {
    if (!ArgumentChecks.isInSystemImage(path) && !ArgumentChecks.isInContainer(path)) {
      addCode(path);
    }
  }

  void addCode(@Nullable String path) throws DeviceFileException {
    code += sizeOf(path);
  }

  void addCompiledCode(String apk, @Nullable String isa) throws DeviceFileException {
    if (apk.startsWith("/")) {
      addCode(Layout.dalvikCacheFile(apk, isa));
    }
  }

  void addContainer(@Nullable String path) throws DeviceFileException {
    container += sizeOf(path);
  }

  void addDataDir(String dir) throws DeviceFileException {
    if (!files.isDirectory(dir)) {
      return;
    }
    boolean codeCacheIsCache = dialect.has(Dialect.Feature.APP_DATA);
    for (FileStat entry : files.entries(dir)) {
      String name = entry.name();
      long size = sizeOf(entry.path());
      if (name.equals("lib") && !entry.isFile()) {
        code += size;
      } else if (entry.isDirectory()
          && (name.equals("cache") || (codeCacheIsCache && name.equals("code_cache")))) {
        cache += size;
      } else {
        data += size;
      }
    }
  }

  String reply() {
    String sizes = code + " " + data + " " + cache;
    return dialect.has(Dialect.Feature.ART) ? sizes + " " + container : sizes;
  }

  private long sizeOf(@Nullable String path) throws DeviceFileException {
    if (path == null || files.findNoFollow(path) == null) {
      return 0;
    }
    // Android 2.3 leaves out the blocks of the directories themselves.
    long directory = dialect.has(Dialect.Feature.ART) ? BLOCK : 0;
    long total = 0;
    for (FileStat entry : files.walk(path)) {
      total += entry.isDirectory() ? directory : (entry.size() + BLOCK - 1) / BLOCK * BLOCK;
    }
    return total;
  }
}
