package dev.pmsim.core.internal.permission;

import static dev.pmsim.platform.internal.Rule.GRANT_CHECKS_TYPE_FIRST;
import static dev.pmsim.platform.internal.Rule.GRANT_ERROR_NAMES_PACKAGE;
import static dev.pmsim.platform.internal.Rule.GRANT_IGNORES_UNKNOWN_PACKAGE;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.state.Grants;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.parser.ParsedPackage;
import java.util.HashSet;
import java.util.Set;

/** {@code pm grant} and {@code pm revoke}. */
public final class RuntimePermissions {
  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;

  public RuntimePermissions(DeviceContext device, StateStore store, PermissionChecker permissions) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
  }

  public void setGranted(Caller caller, String packageName, String permission, boolean granted) {
    String needed = granted ? "GRANT_RUNTIME_PERMISSIONS" : "REVOKE_RUNTIME_PERMISSIONS";
    permissions.enforce(caller, needed, "GRANT_REVOKE_PERMISSIONS");
    store.update(state -> change(state, caller.userId(), packageName, permission, granted));
  }

  /** Takes back every runtime permission of one user, for {@code pm reset-permissions}. */
  public void resetAll(Caller caller) {
    permissions.enforce(caller, "REVOKE_RUNTIME_PERMISSIONS");
    store.update(
        state -> {
          for (PackageSetting setting : state.settings.values()) {
            reset(state, setting, caller.userId());
          }
          return true;
        });
  }

  /** Takes back the runtime permissions that one user gave to this package alone. */
  public static void reset(PackageState state, PackageSetting setting, int userId) {
    Grants grants = state.grantsOf(setting.appId());
    ParsedPackage manifest = state.lastManifestOf(setting.name());
    if (grants.runtime(userId).isEmpty()
        || (manifest != null && manifest.targetSdkVersion() < PermissionGranter.MARSHMALLOW)) {
      return;
    }
    Set<String> kept = new HashSet<>();
    for (PackageSetting sibling : state.settingsOf(setting.appId())) {
      ParsedPackage other = state.lastManifestOf(sibling.name());
      if (other != null && !sibling.name().equals(setting.name())) {
        kept.addAll(other.requestedPermissions());
      }
    }
    kept.retainAll(grants.runtime(userId));
    state.grants.put(setting.appId(), grants.withRuntime(userId, kept));
  }

  private boolean change(
      PackageState state, int userId, String packageName, String name, boolean granted) {
    LoadedPackage pkg = state.loaded.get(packageName);
    if (!state.users.contains(userId)
        || (pkg == null && device.has(GRANT_IGNORES_UNKNOWN_PACKAGE))) {
      device.log().warn("Unknown package " + packageName + " for user " + userId);
      return false;
    }
    if (pkg == null) {
      throw new IllegalArgumentException("Unknown package: " + packageName);
    }
    PermissionDefinition definition = state.permissions.get(name);
    if (definition == null) {
      throw new IllegalArgumentException("Unknown permission: " + name);
    }
    enforceChangeable(pkg.manifest(), definition);
    int appId = state.settings.require(packageName).appId();
    Grants grants = state.grantsOf(appId);
    if (!definition.isDangerous()) {
      state.grants.put(appId, grants.withInstall(name, granted));
    } else if (pkg.manifest().targetSdkVersion() < PermissionGranter.MARSHMALLOW) {
      device.log().warn("Cannot change a runtime permission of legacy app " + packageName);
      return false;
    } else {
      state.grants.put(appId, grants.withRuntime(userId, name, granted));
    }
    return true;
  }

  private void enforceChangeable(ParsedPackage manifest, PermissionDefinition definition) {
    String name = definition.name();
    boolean changeable =
        (definition.isDangerous() && device.has(RUNTIME_PERMISSIONS))
            || definition.has(PermissionDefinition.FLAG_DEVELOPMENT);
    if (!manifest.requestedPermissions().contains(name)
        && (changeable || !device.has(GRANT_CHECKS_TYPE_FIRST))) {
      throw new SecurityException(
          "Package " + manifest.packageName() + " has not requested permission " + name);
    }
    if (!changeable) {
      String requester =
          device.has(GRANT_ERROR_NAMES_PACKAGE) ? " requested by " + manifest.packageName() : "";
      throw new SecurityException(
          "Permission " + name + requester + " is not a changeable permission type");
    }
  }
}
