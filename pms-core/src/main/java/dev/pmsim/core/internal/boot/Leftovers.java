package dev.pmsim.core.internal.boot;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.CodeRemoval;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.scan.PackageLoader;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Deletes at boot what no longer belongs to anything. What has files in it goes to the trash. */
final class Leftovers {
  private final DeviceContext device;
  private final FileStore files;
  private final Transaction transaction;
  private final PackageState state;
  private final Findings findings;

  Leftovers(DeviceContext device, Transaction transaction, Findings findings) {
    this.device = device;
    this.files = device.files();
    this.transaction = transaction;
    this.state = transaction.state();
    this.findings = findings;
  }

  void deleteIncompleteInstalls() throws IOException {
    for (String name : List.copyOf(state.incomplete.keys())) {
      findings.notice("Cleaning up incompletely installed app: " + name);
      PackageSetting setting = state.settings.require(name);
      if (setting.codePath().startsWith(CodePaths.APP)) {
        transaction.trash().keep(setting.codePath(), "was never completely installed");
      }
      deletePackage(setting, "belongs to an install that never finished");
    }
  }

  void deleteStages(Set<String> live) throws IOException {
    for (String directory : List.of(CodePaths.APP, CodePaths.APP_PRIVATE, Containers.MOUNTS)) {
      for (String name : namesIn(directory)) {
        String path = DevicePaths.child(directory, name);
        if (CodePaths.isStageName(name) && !live.contains(path)) {
          findings.notice("Deleting orphan stage " + path);
          transaction.afterCommit(Chore.trashForeign(path));
          transaction.afterCommit(Chore.delete(path));
        }
      }
    }
  }

  void deleteOrphanedData() throws IOException {
    for (int userId : state.userIds()) {
      for (String directory : device.installer().paths().userDirs(userId)) {
        for (String name : namesIn(directory)) {
          if (!state.settings.contains(name)) {
            String path = DevicePaths.child(directory, name);
            findings.notice("Destroying " + path + ": no package has that name");
            transaction.trash().keep(path, "belongs to no package");
            transaction.afterCommit(Chore.delete(path));
          }
        }
      }
    }
  }

  void deletePackage(PackageSetting setting, String why) throws IOException {
    deleteCode(setting);
    deleteData(setting.name(), why);
    new PackageLoader(device, state).forget(setting);
  }

  void deleteCode(PackageSetting setting) throws IOException {
    CodeRemoval.of(device, setting.code().location()).forEach(transaction::afterCommit);
  }

  /** Does it at once, so that this boot can give the name a new directory. */
  void deleteData(String packageName, String why) throws IOException {
    for (int userId : state.userIds()) {
      for (String path : device.installer().paths().dataDirs(packageName, userId)) {
        transaction.trash().keep(path, why);
      }
      try {
        device.installer().destroyAppData(packageName, userId);
      } catch (InstallerException e) {
        device.log().warn("Couldn't remove app data of " + packageName + ": " + e.getMessage());
      }
    }
  }

  private List<String> namesIn(String directory) throws IOException {
    return files.isDirectory(directory) ? files.list(directory) : List.of();
  }
}
