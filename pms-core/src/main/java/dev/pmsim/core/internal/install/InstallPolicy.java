package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INTERNAL_ERROR;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_USER_RESTRICTED;
import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;
import static dev.pmsim.platform.internal.Rule.USER_RESTRICTIONS;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.platform.Reason;

/** What a caller may ask of an install, and what is filled in for it. */
public final class InstallPolicy {
  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;

  public InstallPolicy(DeviceContext device, StateStore store, PermissionChecker permissions) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
  }

  /**
   * Returns the options that the install runs with.
   *
   * @param session whether it goes through a session, where an app always replaces
   */
  InstallOptions admit(Caller caller, InstallOptions asked, boolean session) {
    permissions.enforceCrossUser(caller, asked.userId().orElse(caller.userId()));
    if (!device.has(FORWARD_LOCK)
        && (asked.has(InstallFlag.FORWARD_LOCK) || asked.has(InstallFlag.EXTERNAL))) {
      throw new IllegalArgumentException("New installs into ASEC containers no longer supported");
    }
    if (asked.has(InstallFlag.GRANT_PERMISSIONS)
        && !caller.isShellOrRoot()
        && !permissions.callerHas(caller, "INSTALL_GRANT_RUNTIME_PERMISSIONS")) {
      throw new SecurityException(
          "You need the android.permission.INSTALL_GRANT_RUNTIME_PERMISSIONS permission to use the PackageManager.INSTALL_GRANT_RUNTIME_PERMISSIONS flag");
    }
    InstallOptions options = asked;
    boolean forAll = caller.isShellOrRoot() && caller.userId() == 0;
    if (asked.userId().isEmpty() && !forAll) {
      options = options.forUser(caller.userId());
    }
    String callingPackage = caller.packageIn(store.current());
    if (asked.installer().isEmpty() && callingPackage != null) {
      options = options.withInstaller(callingPackage);
    }
    return session && !caller.isShellOrRoot() ? options.with(InstallFlag.REPLACE) : options;
  }

  boolean isRestricted(InstallOptions options) {
    return store
        .current()
        .isRestricted(options.userId().orElse(0), UserManager.DISALLOW_INSTALL_APPS);
  }

  void requireUser(InstallOptions options) throws PackageManagerException {
    int userId = options.userId().orElse(0);
    if (isRestricted(options)) {
      throw restricted(userId);
    }
    if (!store.current().users.contains(userId)) {
      throw new PackageManagerException(
          INSTALL_FAILED_INTERNAL_ERROR,
          "User " + userId + " doesn't exist",
          Reason.of("is for a user that does not exist")
              .with("user", userId)
              .advise("See pm list users."));
    }
  }

  static PackageManagerException restricted(int userId) {
    return new PackageManagerException(
        INSTALL_FAILED_USER_RESTRICTED,
        "",
        Reason.of("the user may not install apps")
            .with("user", userId)
            .with("restriction", UserManager.DISALLOW_INSTALL_APPS)
            .at(USER_RESTRICTIONS.levels())
            .advise("Lift the restriction."));
  }
}
