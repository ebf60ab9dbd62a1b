package dev.pmsim.core.internal.commit;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.settings.PackagesList;
import dev.pmsim.core.internal.settings.Settings;
import dev.pmsim.core.internal.settings.SettingsFile;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;

/** Writes the settings files that changed, by Android's backup protocol, inside a transaction. */
final class SettingsWriter {
  private static final Ownership DIRECTORY = new Ownership(Uids.SYSTEM, Uids.SYSTEM, 0775);

  private final DeviceContext device;
  private final FileStore files;

  SettingsWriter(DeviceContext device) {
    this.device = device;
    this.files = device.files();
  }

  void write(Transaction transaction) throws IOException {
    PackageState state = transaction.state();
    for (Map.Entry<SettingsFile, byte[]> entry : contentsOf(state).entrySet()) {
      SettingsFile file = entry.getKey();
      writeWithBackup(transaction, file, entry.getValue());
      if (file.hasReserveCopy(device.platform())) {
        writeThenRename(transaction, file.reserveCopy(), entry.getValue(), file.ownership());
      }
    }
    PackagesList list = new PackagesList(device);
    writeThenRename(transaction, PackagesList.PATH, list.write(state), list.ownership());
  }

  private Map<SettingsFile, byte[]> contentsOf(PackageState state) throws IOException {
    try {
      return new Settings(device).writeLP(state);
    } catch (UncheckedIOException unwritable) {
      throw unwritable.getCause();
    }
  }

  private void writeWithBackup(Transaction transaction, SettingsFile file, byte[] content)
      throws IOException {
    if (holds(file.path(), content, file.ownership())) {
      return;
    }
    if (files.exists(file.path())) {
      transaction.onRollback(Chore.moveSettings(file.backup(), file.path()));
      transaction.afterCommit(Chore.deleteSettings(file.backup()));
      files.rename(file.path(), file.backup());
    } else {
      transaction.onRollback(Chore.deleteSettings(outermostMissing(file.path())));
      files.mkdirs(DevicePaths.parent(file.path()), DIRECTORY);
    }
    files.write(file.path(), content, file.ownership());
    files.fsync(file.path());
  }

  private void writeThenRename(
      Transaction transaction, String path, byte[] content, Ownership ownership)
      throws IOException {
    if (!holds(path, content, ownership)) {
      String temporary = path + ".tmp";
      transaction.onRollback(Chore.deleteSettings(temporary));
      transaction.afterCommit(Chore.moveSettings(temporary, path));
      files.write(temporary, content, ownership);
    }
  }

  private String outermostMissing(String path) {
    String parent = DevicePaths.parent(path);
    return files.exists(parent) ? path : outermostMissing(parent);
  }

  private boolean holds(String path, byte[] content, Ownership ownership) throws IOException {
    FileStat found = files.find(path);
    return found != null
        && found.ownership().equals(ownership)
        && found.size() == content.length
        && Arrays.equals(files.readBytes(path), content);
  }
}
