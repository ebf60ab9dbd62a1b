package dev.pmsim.core.internal.image;

import dev.pmsim.core.internal.image.LevelTable.Row;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.util.function.Consumer;

/** The part of init.rc that lays out /data and the SD card. It runs at every boot. */
public final class InitRc {
  static final LevelTable DIRECTORIES = new LevelTable("directories.txt");

  private static final Ownership LINK = new Ownership(AndroidIds.ROOT, AndroidIds.ROOT, 0777);

  private InitRc() {}

  /**
   * Makes what is missing and corrects owners and modes; where all is in order it writes nothing.
   * Like init, it logs a step that fails and goes on.
   */
  public static void run(FileStore store, Platform platform, Consumer<String> warnings) {
    for (Row row : DIRECTORIES.rows('D', platform)) {
      try {
        mkdir(store, row.text(0), ownership(row));
      } catch (DeviceFileException e) {
        warnings.accept("mkdir " + row.text(0) + " failed: " + e.getMessage());
      }
    }
    for (Row row : DIRECTORIES.rows('L', platform)) {
      try {
        if (store.findNoFollow(row.text(0)) == null) {
          store.symlink(row.text(1), row.text(0), LINK);
        }
      } catch (DeviceFileException e) {
        warnings.accept("symlink " + row.text(0) + " failed: " + e.getMessage());
      }
    }
  }

  private static void mkdir(FileStore store, String path, Ownership ownership)
      throws DeviceFileException {
    FileStat found = store.find(path);
    if (found == null || !found.isDirectory()) {
      store.mkdir(path, ownership);
    } else if (found.isForeign() || !found.ownership().equals(ownership)) {
      store.setOwnership(path, ownership);
    }
  }

  private static Ownership ownership(Row row) {
    return new Ownership(
        AndroidIds.idOf(row.text(1)),
        AndroidIds.idOf(row.text(2)),
        Integer.parseInt(row.text(3), 8));
  }
}
