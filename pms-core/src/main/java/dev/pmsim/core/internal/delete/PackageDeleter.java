package dev.pmsim.core.internal.delete;

import static dev.pmsim.platform.internal.Rule.KEPT_RECORD_DELETABLE;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.USER_RESTRICTIONS;
import static dev.pmsim.platform.internal.Rule.USER_UNINSTALL_KEEPS_DATA;

import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.broadcast.Removal;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Decides what an uninstall means for a package, does it, and announces it. */
public final class PackageDeleter {
  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;
  private final PackageBroadcasts broadcasts;

  public PackageDeleter(
      DeviceContext device,
      StateStore store,
      PermissionChecker permissions,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
    this.broadcasts = broadcasts;
  }

  public DeleteResult deletePackageX(Caller caller, String packageName, List<DeleteFlag> flags) {
    permissions.enforce(caller, "DELETE_PACKAGES");
    boolean allUsers = flags.contains(DeleteFlag.ALL_USERS) || !device.has(MULTI_USER);
    boolean keepData = flags.contains(DeleteFlag.KEEP_DATA);
    int userId = caller.userId();
    List<String> passed = new ArrayList<>();
    Removal removal;
    try (Transaction transaction = store.begin()) {
      PackageState state = transaction.state();
      if (state.isRestricted(userId, UserManager.DISALLOW_UNINSTALL_APPS)) {
        return Deletion.failed(
            DeleteResult.Code.DELETE_FAILED_USER_RESTRICTED,
            passed,
            "user",
            Reason.of("the user may not uninstall apps")
                .with("user", userId)
                .at(USER_RESTRICTIONS.levels())
                .advise("Lift no_uninstall_apps."));
      }
      passed.add("user");

      PackageSetting setting = state.settings.get(packageName);
      if (setting == null || !state.users.contains(userId) || !isDeletable(state, setting)) {
        return refused(
            passed,
            "installed",
            Reason.of(setting == null ? "there is no such package" : "the package is not installed")
                .with("package", packageName)
                .advise("See pm list packages."));
      }
      passed.add("installed");

      boolean oneUser =
          !allUsers
              && (setting.isSystem()
                  ? flags.contains(DeleteFlag.SYSTEM_APP)
                  : hasOtherUsers(state, setting, userId));
      boolean hasUpdate = state.factorySettings.contains(packageName);
      if (setting.isSystem() && !oneUser && !hasUpdate) {
        return refused(
            passed,
            "system app",
            Reason.of("is part of the system image, and has no update to remove")
                .with("code", setting.codePath())
                .advise(
                    device.has(MULTI_USER)
                        ? "Disable it, or uninstall it for one user with --user."
                        : "Disable it, or remove it from the image."));
      }
      passed.add("system app");

      PackageRemover remover = new PackageRemover(device, transaction);
      if (oneUser) {
        removal =
            remover.removeForUser(
                setting, userId, keepData && device.has(USER_UNINSTALL_KEEPS_DATA));
      } else {
        removal =
            setting.isSystem()
                ? remover.deleteSystemPackageLI(setting)
                : remover.deleteInstalledPackageLI(setting, keepData);
      }
      transaction.commit();
    } catch (PackageManagerException e) {
      return refused(passed, "image copy", e.reason());
    } catch (IOException e) {
      return refused(
          passed, "settings", PackageManagerException.storage("Failed to write", e).reason());
    }
    device.log().info("Uninstalled " + packageName);
    broadcasts.removed(removal);
    store.settle();
    return Deletion.succeeded(passed);
  }

  private boolean isDeletable(PackageState state, PackageSetting setting) {
    return device.has(KEPT_RECORD_DELETABLE) || state.lastManifestOf(setting.name()) != null;
  }

  private static boolean hasOtherUsers(PackageState state, PackageSetting setting, int userId) {
    return state.usersOf(setting).stream().anyMatch(other -> other != userId);
  }

  private static DeleteResult refused(List<String> passed, String check, Reason reason) {
    return Deletion.failed(DeleteResult.Code.DELETE_FAILED_INTERNAL_ERROR, passed, check, reason);
  }
}
