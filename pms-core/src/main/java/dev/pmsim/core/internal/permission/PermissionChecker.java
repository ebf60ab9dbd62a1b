package dev.pmsim.core.internal.permission;

import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.state.Grants;
import dev.pmsim.core.internal.state.PackageState;
import java.util.Arrays;

/** Answers whether a uid holds a permission, and refuses the callers that do not. */
public final class PermissionChecker {
  private static final String PREFIX = "android.permission.";

  private final DeviceContext device;
  private final StateStore store;

  public PermissionChecker(DeviceContext device, StateStore store) {
    this.device = device;
    this.store = store;
  }

  public boolean checkPermission(String permission, String packageName, int userId) {
    PackageState state = store.current();
    return state.loaded.contains(packageName)
        && holds(state.grantsOf(state.settings.require(packageName).appId()), permission, userId);
  }

  public boolean checkUidPermission(String permission, int uid) {
    return holds(store.current().grantsOf(Uids.appId(uid)), permission, Uids.userId(uid))
        || device.config().permissionsAssignedTo(uid).contains(permission);
  }

  /** Whether the caller has one of these platform permissions, named without their prefix. */
  public boolean callerHas(Caller caller, String... anyOf) {
    return caller.isRootOrSystem()
        || Arrays.stream(anyOf).anyMatch(name -> checkUidPermission(PREFIX + name, caller.uid()));
  }

  /** Throws Android's SecurityException unless {@link #callerHas} one of the permissions. */
  public void enforce(Caller caller, String... anyOf) {
    if (!callerHas(caller, anyOf)) {
      throw new SecurityException(
          "Neither user " + caller.uid() + " nor current process has " + PREFIX + anyOf[0] + ".");
    }
    enforceCrossUser(caller, caller.userId());
  }

  public void enforceCrossUser(Caller caller, int userId) {
    if (userId != Uids.userId(caller.uid())
        && !caller.isShellOrRoot()
        && !callerHas(caller, "INTERACT_ACROSS_USERS_FULL", "INTERACT_ACROSS_USERS")) {
      throw new SecurityException(
          "Neither user "
              + caller.uid()
              + " nor current process has "
              + PREFIX
              + "INTERACT_ACROSS_USERS_FULL.");
    }
  }

  private boolean holds(Grants grants, String permission, int userId) {
    return grants.holds(permission, userId)
        || (device.has(RUNTIME_PERMISSIONS)
            && permission.equals(PREFIX + "ACCESS_COARSE_LOCATION")
            && grants.holds(PREFIX + "ACCESS_FINE_LOCATION", userId));
  }
}
