package dev.pmsim.core.internal.storage;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UID_CHANGED;
import static dev.pmsim.platform.internal.Rule.DATA_DIR_BY_USER;
import static dev.pmsim.platform.internal.Rule.INSTALLD_USER_COMMANDS;
import static dev.pmsim.platform.internal.Rule.WRONG_OWNER_ALWAYS_WIPED;
import static dev.pmsim.platform.internal.Rule.WRONG_OWNER_WIPED_AT_BOOT;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.installer.InstallerPaths;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes sure that a package has its data directories, owned by its uid. */
public final class AppData {
  private final DeviceContext device;
  private final FileStore files;
  private final Installer installer;

  public AppData(DeviceContext device) {
    this.device = device;
    this.files = device.files();
    this.installer = device.installer();
  }

  /** The directory as Android reports it, which from Android 6 goes through /data/user/0. */
  public static String directory(Platform platform, String packageName, int userId) {
    if (packageName.equals(PackageState.PLATFORM_PACKAGE)) {
      return "/data/system";
    }
    return platform.has(DATA_DIR_BY_USER)
        ? "/data/user/" + userId + "/" + packageName
        : InstallerPaths.dataDir(packageName, userId);
  }

  /**
   * Makes what is missing for one user.
   *
   * @param installing whether this is an install, which a failure takes back, and not a boot
   * @return false if the directory is left as another uid's
   */
  public boolean prepare(
      Transaction transaction,
      PackageSetting setting,
      ParsedPackage manifest,
      int userId,
      boolean installing)
      throws PackageManagerException, IOException, InstallerException {
    if (setting.name().equals(PackageState.PLATFORM_PACKAGE)) {
      return true;
    }
    int uid = Uids.uid(userId, setting.appId());
    Chore destroy = Chore.destroyData(setting.name(), userId);
    transaction.forget(destroy);
    FileStat found = adopted(setting.name(), userId, uid);
    if (found == null && installing) {
      transaction.onRollback(destroy);
    }
    boolean known = transaction.state().settings.contains(setting.name());
    if (known
        && found != null
        && found.uid() == uid
        && installer.isAppDataComplete(setting.name(), userId)) {
      return true;
    }
    if (found != null && found.uid() != uid && found.uid() != Uids.ROOT) {
      if (!wipe(transaction, setting, found, userId, installing)) {
        return false;
      }
    }
    create(transaction.state(), setting, manifest, userId);
    return true;
  }

  /** Gives a loaded package its directories for a user who is new to it. */
  public void prepareForUser(Transaction transaction, PackageSetting setting, int userId)
      throws PackageManagerException, IOException, InstallerException {
    PackageState state = transaction.state();
    LoadedPackage pkg = state.loaded.require(setting.name());
    prepare(transaction, setting, pkg.manifest(), userId, /* installing= */ true);
    transaction.touchUp(() -> new LibraryDirectories(device).update(state, setting, pkg));
  }

  /** Makes again what destroying or clearing a package's data took away. Each boot does so too. */
  public void recreate(PackageState state, String packageName, List<Integer> userIds) {
    LoadedPackage pkg = state.loaded.get(packageName);
    if (pkg == null) {
      return;
    }
    PackageSetting setting = state.settings.require(packageName);
    try {
      for (int userId : userIds) {
        if (!installer.isAppDataComplete(packageName, userId)) {
          create(state, setting, pkg.manifest(), userId);
        }
      }
      new LibraryDirectories(device).update(state, setting, pkg);
    } catch (InstallerException e) {
      device.log().warn("Failed to create app data for " + packageName + ": " + e.getMessage());
    }
  }

  private void create(
      PackageState state, PackageSetting setting, ParsedPackage manifest, int userId)
      throws InstallerException {
    String seinfo = SeInfo.of(device.platform(), state, setting.code(), manifest);
    FileStat found = files.find(InstallerPaths.dataDir(setting.name(), userId));
    boolean rootsByMistake = found != null && found.uid() == Uids.ROOT && userId == 0;
    if (rootsByMistake && device.has(INSTALLD_USER_COMMANDS)) {
      installer.fixUid(setting.name(), setting.appId());
    }
    installer.createAppData(
        setting.name(), userId, setting.appId(), manifest.targetSdkVersion(), seinfo);
  }

  /** Has all of a package's data destroyed once the transaction commits. */
  public static void destroyAfterCommit(Transaction transaction, String packageName) {
    for (int userId : transaction.state().userIds()) {
      transaction.afterCommit(Chore.destroyData(packageName, userId));
    }
  }

  /** A directory made on the host has no owner to be wrong about, so it becomes the app's. */
  private @Nullable FileStat adopted(String packageName, int userId, int uid) throws IOException {
    for (String path : installer.paths().dataDirs(packageName, userId)) {
      FileStat found = files.find(path);
      if (found != null && found.isForeign() && found.uid() != uid) {
        files.chown(path, uid, uid);
      }
    }
    return files.find(InstallerPaths.dataDir(packageName, userId));
  }

  /** Deals with another uid's directory as the level does. Returns whether it is gone. */
  private boolean wipe(
      Transaction transaction,
      PackageSetting setting,
      FileStat found,
      int userId,
      boolean installing)
      throws PackageManagerException, IOException, InstallerException {
    int uid = Uids.uid(userId, setting.appId());
    boolean strict = device.has(WRONG_OWNER_WIPED_AT_BOOT);
    if (setting.isSystem() || device.has(WRONG_OWNER_ALWAYS_WIPED) || (strict && !installing)) {
      device
          .log()
          .warn(
              ("Package " + setting.name() + " has changed from uid: " + found.uid())
                  + (" to " + uid + "; old data erased"));
      for (String path : installer.paths().dataDirs(setting.name(), userId)) {
        transaction.trash().keep(path, "belongs to uid " + found.uid() + ", not " + uid);
      }
      installer.destroyAppData(setting.name(), userId);
      return true;
    }
    if (strict) {
      throw new PackageManagerException(
          INSTALL_FAILED_UID_CHANGED,
          "scanPackageLI",
          Reason.of("its data directory belongs to another uid")
              .with("directory", found.path())
              .with("owner", found.uid())
              .with("the package's uid", uid)
              .at(WRONG_OWNER_WIPED_AT_BOOT.levels())
              .advise("Keep android:sharedUserId as it was, or uninstall the package first."));
    }
    device
        .log()
        .warn(
            ("Package " + setting.name() + " has mismatched uid: " + found.uid())
                + (" on disk, " + uid + " in settings"));
    return false;
  }
}
