package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import java.util.ArrayList;
import java.util.List;

/** {@code cpcompleteapp}: copies an app's code and every user's data to another volume. */
final class AppCopier {
  private final FileStore files;
  private final ArgumentChecks checks;
  private final DataDirs dirs;
  private final List<String> made = new ArrayList<>();

  AppCopier(FileStore files, ArgumentChecks checks) {
    this.files = files;
    this.checks = checks;
    this.dirs = new DataDirs(files);
  }

  void copy(Request r) throws CommandFailure, DeviceFileException {
    String from = checks.volume(r.nullable(0));
    String to = checks.volume(r.nullable(1));
    String name = "/" + checks.assertedPackageName(r.text(2));
    String code = "/app/" + checks.fileName(r.text(3));
    try {
      copyTree(Layout.volumeRoot(from) + code, Layout.volumeRoot(to) + code);
      for (int userId : dirs.knownUsers(from)) {
        copyData(Layout.userDir(from, userId), Layout.userDir(to, userId), name);
        copyData(
            Layout.deviceProtectedUserDir(from, userId),
            Layout.deviceProtectedUserDir(to, userId),
            name);
      }
    } catch (DeviceFileException e) {
      for (String copy : made) {
        files.deleteTree(copy);
      }
      throw e;
    }
  }

  private void copyData(String fromUser, String toUser, String name) throws DeviceFileException {
    if (files.exists(fromUser + name)) {
      dirs.prepareUserDir(toUser);
      copyTree(fromUser + name, toUser + name);
    }
  }

  private void copyTree(String from, String to) throws DeviceFileException {
    // Checked first, so that undoing a failure deletes nothing that was there before.
    if (files.findNoFollow(to) != null) {
      throw new DeviceFileException(Errno.EEXIST, to);
    }
    List<FileStat> tree = files.walk(from);
    made.add(to);
    for (FileStat entry : tree) {
      String copy = to + entry.path().substring(tree.get(0).path().length());
      switch (entry.kind()) {
        case DIRECTORY -> files.mkdir(copy, entry.ownership());
        case SYMLINK -> files.symlink(entry.linkTarget().orElseThrow(), copy, entry.ownership());
        case FILE -> {
          files.copy(entry.path(), copy, entry.ownership());
          files.setMtime(copy, entry.mtime());
        }
      }
    }
  }
}
