package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import org.jspecify.annotations.Nullable;

/**
 * {@code movefiles}: after an OTA, moves files between apps. In each file of
 * /system/etc/updatecmds, a line "new.package:old.package" is followed by indented paths.
 */
final class UpdateCommands {
  private static final String DIRECTORY = "/system/etc/updatecmds";

  private final FileStore files;
  private final ArgumentChecks checks;

  UpdateCommands(FileStore files, ArgumentChecks checks) {
    this.files = files;
    this.checks = checks;
  }

  void run() throws DeviceFileException {
    if (files.isDirectory(DIRECTORY)) {
      for (FileStat script : files.entries(DIRECTORY)) {
        if (script.isFile()) {
          run(files.readText(script.path()));
        }
      }
    }
  }

  private void run(String script) throws DeviceFileException {
    FileStat to = null;
    FileStat from = null;
    for (String line : script.lines().toList()) {
      String text = line.strip();
      if (text.isEmpty() || text.startsWith("#")) {
        continue;
      }
      int colon = text.indexOf(':');
      if (Frames.isSeparator(line.charAt(0))) {
        if (from != null && to != null && !DevicePaths.parts(text).contains("..")) {
          move(from, text, to);
        }
      } else if (colon >= 0) {
        to = dataDir(text.substring(0, colon));
        from = dataDir(text.substring(colon + 1));
      }
    }
  }

  private @Nullable FileStat dataDir(String name) {
    return checks.isPackageName(name) ? files.find(Layout.userDir(null, 0) + "/" + name) : null;
  }

  /** Empty directories stay behind; they go when the old package does. */
  private void move(FileStat from, String relative, FileStat to) throws DeviceFileException {
    FileStat source = files.findNoFollow(from.path() + "/" + relative);
    if (source == null || !DevicePaths.isWithin(source.path(), from.path())) {
      return;
    }
    for (FileStat file : files.walk(source.path())) {
      if (!file.isDirectory()) {
        String target = to.path() + file.path().substring(from.path().length());
        files.mkdirs(DevicePaths.parent(target), to.ownership().withMode(0771));
        if (file.isFile()) {
          // Before the move, so that a power cut leaves nothing that the new owner cannot open.
          files.chown(file.path(), to.uid(), to.gid());
        }
        files.rename(file.path(), target);
      }
    }
  }
}
