package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;

import dev.pmsim.core.InstallResult;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.storage.AppData;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.util.List;

/** Installs for one user a package whose code is already on the device. */
public final class ExistingPackages {
  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;
  private final PackageBroadcasts broadcasts;

  public ExistingPackages(
      DeviceContext device,
      StateStore store,
      PermissionChecker permissions,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
    this.broadcasts = broadcasts;
  }

  public InstallResult installExistingPackage(Caller caller, String packageName) {
    device.require(MULTI_USER, "per-user installs");
    permissions.enforce(caller, "INSTALL_PACKAGES");
    Checklist checklist = new Checklist(device.platform());
    checklist.about(packageName);
    int userId = caller.userId();
    PackageSetting setting;
    try (Transaction transaction = store.begin()) {
      PackageState state = transaction.state();
      setting = checklist.step("on the device", () -> find(state, packageName, userId));
      if (setting.user(userId).installed()) {
        return checklist.succeeded(packageName);
      }
      setting =
          setting.withUser(userId, setting.user(userId).withInstalled(true).withHidden(false));
      state.put(setting);
      new AppData(device).prepareForUser(transaction, setting, userId);
      transaction.commit();
    } catch (PackageManagerException e) {
      return checklist.failed(e);
    } catch (IOException | InstallerException e) {
      return checklist.failed(PackageManagerException.storage("Unable to create data dirs", e));
    }
    broadcasts.added(setting, List.of(userId));
    return checklist.succeeded(packageName);
  }

  private static PackageSetting find(PackageState state, String packageName, int userId)
      throws PackageManagerException {
    if (state.isRestricted(userId, UserManager.DISALLOW_INSTALL_APPS)) {
      throw InstallPolicy.restricted(userId);
    }
    if (!state.loaded.contains(packageName) || !state.users.contains(userId)) {
      throw new PackageManagerException(
          INSTALL_FAILED_INVALID_URI,
          "",
          Reason.of(
                  state.users.contains(userId)
                      ? "no user has the package"
                      : "there is no user " + userId)
              .at(MULTI_USER.levels())
              .advise("See pm list packages -u, and pm list users."));
    }
    return state.settings.require(packageName);
  }
}
