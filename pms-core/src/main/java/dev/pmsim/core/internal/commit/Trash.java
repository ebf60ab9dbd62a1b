package dev.pmsim.core.internal.commit;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Takes off the device what Android would delete, keeps it, and says so. */
public final class Trash {
  private final FileStore files;
  private final DeviceLog log;
  private final List<String> notices = new CopyOnWriteArrayList<>();

  Trash(DeviceContext device) {
    this.files = device.files();
    this.log = device.log();
  }

  /** Keeps a tree if there is any file in it. */
  public void keep(String path, String why) throws IOException {
    if (holds(path, FileStat::isFile)) {
      report(path + " " + why + "; it is kept in " + files.moveToTrash(path));
    }
  }

  void keepIfForeign(String path) throws IOException {
    if (holds(path, entry -> entry.isFile() && entry.isForeign())) {
      keep(path, "would have been deleted");
    }
  }

  public void report(String notice) {
    log.warn(notice);
    notices.add(PlainText.of(notice));
  }

  /** What was kept since this boot began, a sentence each. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  private boolean holds(String path, Predicate<FileStat> wanted) throws IOException {
    return files.findNoFollow(path) != null && files.walk(path).stream().anyMatch(wanted);
  }
}
