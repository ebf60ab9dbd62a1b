package dev.pmsim.core.internal.storage;

import static dev.pmsim.platform.internal.Rule.STOPPED_STATE;

import dev.pmsim.content.Intent;
import dev.pmsim.core.PackageStats;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.code.InstructionSets;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.AppSize;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.permission.RuntimePermissions;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What apps keep on the device: measuring it, and clearing data and caches. */
public final class AppStorage {
  private record Sizes(long codeSize, long dataSize, long cacheSize) implements PackageStats {}

  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;
  private final PackageBroadcasts broadcasts;

  public AppStorage(
      DeviceContext device,
      StateStore store,
      PermissionChecker permissions,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
    this.broadcasts = broadcasts;
  }

  /** Has installd delete caches until so many bytes are free, and returns whether they are. */
  public static boolean freeCache(DeviceContext device, StateStore store, long bytes) {
    return store.whileLocked(
        state -> {
          try {
            device.volumes().freeCache(device.installer(), bytes);
            return true;
          } catch (InstallerException e) {
            device.log().warn("Couldn't clear application caches: " + e.getMessage());
            return false;
          }
        });
  }

  public boolean freeStorage(Caller caller, long bytes) {
    enforceUnlessShell(caller, "CLEAR_APP_CACHE");
    return freeCache(device, store, bytes);
  }

  public Optional<PackageStats> getPackageSizeInfo(Caller caller, String packageName) {
    enforceUnlessShell(caller, "GET_PACKAGE_SIZE");
    return store.whileLocked(
        state -> {
          PackageSetting setting = state.settings.get(packageName);
          try {
            if (setting == null || !state.users.contains(caller.userId())) {
              return Optional.empty();
            }
            AppSize size = device.installer().size(packageName, caller.userId(), codeOf(setting));
            long container =
                Containers.holds(setting.codePath())
                    ? device
                        .files()
                        .treeSize(Containers.MOUNTS + "/" + Containers.idOf(setting.codePath()))
                    : 0;
            return Optional.of(
                new Sizes(Math.max(size.code(), container), size.data(), size.cache()));
          } catch (InstallerException | IOException e) {
            device.log().warn("Couldn't measure " + packageName + ": " + e.getMessage());
            return Optional.empty();
          }
        });
  }

  public boolean deleteApplicationCacheFiles(Caller caller, String packageName) {
    enforceUnlessShell(caller, "DELETE_CACHE_FILES");
    return store.whileLocked(
        state -> {
          try {
            if (!hasData(state, packageName, caller.userId())) {
              return false;
            }
            device.installer().clearCache(packageName, caller.userId());
            return true;
          } catch (InstallerException e) {
            device
                .log()
                .warn("Couldn't remove cache files of " + packageName + ": " + e.getMessage());
            return false;
          }
        });
  }

  public boolean clearApplicationUserData(Caller caller, String packageName) {
    int userId = caller.userId();
    if (!packageName.equals(caller.packageIn(store.current()))) {
      enforceUnlessShell(caller, "CLEAR_APP_USER_DATA");
    }
    PackageSetting setting;
    try (Transaction transaction = store.begin()) {
      PackageState state = transaction.state();
      if (!hasData(state, packageName, userId)) {
        return false;
      }
      setting = state.settings.require(packageName);
      RuntimePermissions.reset(state, setting, userId);
      if (device.has(STOPPED_STATE)) {
        state.put(setting.withUser(userId, setting.user(userId).withStopped(true)));
      }
      device.installer().clearAppData(packageName, userId);
      transaction.touchUp(() -> new AppData(device).recreate(state, packageName, List.of(userId)));
      transaction.commit();
    } catch (IOException | InstallerException e) {
      device.log().warn("Couldn't clear the data of " + packageName + ": " + e.getMessage());
      return false;
    }
    broadcasts.plain(Intent.ACTION_PACKAGE_RESTARTED, setting, userId);
    broadcasts.plain(Intent.ACTION_PACKAGE_DATA_CLEARED, setting, userId);
    return true;
  }

  private static boolean hasData(PackageState state, String packageName, int userId) {
    PackageSetting setting = state.settings.get(packageName);
    return setting != null
        && state.usersOf(setting).contains(userId)
        && !packageName.equals(PackageState.PLATFORM_PACKAGE);
  }

  private Installer.Code codeOf(PackageSetting setting) {
    CodeLocation location = setting.code().location();
    String libraries = location.nativeLibraryPath();
    return new Installer.Code(
        location.codePath(),
        InstructionSets.of(device, location.abis()).get(0),
        location.resourcePath().equals(location.codePath()) ? null : location.resourcePath(),
        libraries != null && libraries.startsWith(CodePaths.APP_LIB) ? libraries : null,
        null);
  }

  /** The shell stands in for the Settings app, which holds all of these. */
  private void enforceUnlessShell(Caller caller, String permission) {
    if (!caller.isShellOrRoot()) {
      permissions.enforce(caller, permission);
    }
  }
}
