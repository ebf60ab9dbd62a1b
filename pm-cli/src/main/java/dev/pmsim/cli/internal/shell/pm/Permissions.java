package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.HashOrders;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.image.SystemConfig;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import java.util.StringJoiner;

/** {@code grant}, {@code revoke}, {@code reset-permissions} and the privapp lists. */
final class Permissions {
  private Permissions() {}

  static int change(Pm pm, boolean grant) {
    Arguments args = pm.args();
    int userId = 0;
    if (pm.has(RUNTIME_PERMISSIONS)) {
      for (String option = args.nextOption(); option != null; option = args.nextOption()) {
        userId = option.equals("--user") ? args.nextUser() : userId;
      }
    }
    String name = args.nextArg();
    String permission = args.nextArg();
    if (name == null || permission == null) {
      return pm.errorWithUsage(
          "Error: no " + (name == null ? "package" : "permission") + " specified");
    }
    PackageManager packages = pm.packages(userId);
    return guarded(
        pm,
        grant
            ? () -> packages.grantRuntimePermission(name, permission)
            : () -> packages.revokeRuntimePermission(name, permission));
  }

  static int reset(Pm pm) {
    SimulatedDevice device = pm.call().device();
    int uid = pm.call().login().uid();
    return guarded(
        pm,
        () -> {
          for (int userId : device.state().userIds()) {
            device.resetRuntimePermissions(new Caller(uid, userId));
          }
        });
  }

  /** Runs a call whose refusal the stand-alone tool puts in its own words. */
  static int guarded(Pm pm, Runnable action) {
    try {
      action.run();
      return 0;
    } catch (IllegalArgumentException | SecurityException e) {
      if (pm.inService()) {
        throw e;
      }
      return e instanceof SecurityException
          ? pm.error("Operation not allowed: " + e)
          : pm.errorWithUsage("Bad argument: " + e);
    }
  }

  /** Prints the permissions that the allowlist gives a package, or those it denies. */
  static int listPrivileged(Pm pm, boolean allowed) {
    String name = pm.args().nextArg();
    if (name == null) {
      return pm.error("Error: no package specified.");
    }
    PackageState state = pm.call().device().state();
    SystemConfig config = pm.call().device().context().config();
    PackageSetting factory = state.factorySettings.get(name);
    PackageSetting setting = factory != null ? factory : state.settings.get(name);
    String path = setting != null && setting.isSystem() ? setting.codePath() : "/system/priv-app";
    StringJoiner set = new StringJoiner(", ", "{", "}");
    for (String permission : HashOrders.arrayMap(state.permissions.keys())) {
      if (allowed
          ? config.privappAllows(path, name, permission)
          : config.privappDenies(path, name, permission)) {
        set.add(permission);
      }
    }
    return pm.print(set.toString());
  }
}
