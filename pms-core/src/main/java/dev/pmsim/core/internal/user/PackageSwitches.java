package dev.pmsim.core.internal.user;

import static dev.pmsim.platform.internal.Rule.HIDDEN_STATE;
import static dev.pmsim.platform.internal.Rule.SHELL_SUSPENDS;
import static dev.pmsim.platform.internal.Rule.STOPPED_STATE;
import static dev.pmsim.platform.internal.Rule.SUSPENDED_STATE;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.broadcast.Removal;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.UserState;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The simple values of a package's record: hidden, suspended, stopped, and its installer. */
public final class PackageSwitches {
  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;
  private final PackageBroadcasts broadcasts;

  public PackageSwitches(
      DeviceContext device,
      StateStore store,
      PermissionChecker permissions,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
    this.broadcasts = broadcasts;
  }

  public boolean setHidden(Caller caller, String packageName, boolean hidden) {
    device.require(HIDDEN_STATE, "hidden packages");
    permissions.enforce(caller, "MANAGE_USERS");
    List<Integer> user = List.of(caller.userId());
    PackageSetting before = flip(caller, packageName, state -> state.withHidden(hidden));
    if (before != null && hidden) {
      broadcasts.removed(new Removal(Removal.Kind.OUT_OF_SIGHT, before, user, false, false));
    } else if (before != null) {
      broadcasts.added(before, user);
    }
    return before != null;
  }

  public boolean setSuspended(Caller caller, String packageName, boolean suspended) {
    device.require(SUSPENDED_STATE, "suspended packages");
    if (!caller.isShellOrRoot() || !device.has(SHELL_SUSPENDS)) {
      permissions.enforce(caller, "MANAGE_USERS", "SUSPEND_APPS");
    }
    PackageSetting before = flip(caller, packageName, state -> state.withSuspended(suspended));
    if (before != null) {
      broadcasts.suspended(before, suspended, caller.userId());
    }
    PackageSetting now = store.current().settings.get(packageName);
    return now != null && now.user(caller.userId()).suspended() == suspended;
  }

  public void setStopped(Caller caller, String packageName, boolean stopped) {
    PackageSetting setting = store.current().settings.get(packageName);
    if (setting == null) {
      throw new IllegalArgumentException("Unknown package: " + packageName);
    }
    // The shell does this through am start and am force-stop, which ask as the system.
    if (!caller.isShellOrRoot() && Uids.appId(caller.uid()) != setting.appId()) {
      permissions.enforce(caller, "CHANGE_COMPONENT_ENABLED_STATE");
    }
    PackageSetting before =
        device.has(STOPPED_STATE)
            ? flip(caller, packageName, state -> state.withStopped(stopped))
            : null;
    if (stopped) {
      broadcasts.plain(Intent.ACTION_PACKAGE_RESTARTED, setting, caller.userId());
    } else if (before != null && before.user(caller.userId()).notLaunched()) {
      broadcasts.firstLaunch(before, caller.userId());
    }
  }

  public void setInstallerPackageName(
      Caller caller, String packageName, @Nullable String installer) {
    store.update(
        state -> {
          PackageSetting target = state.settings.get(packageName);
          if (target == null) {
            throw new IllegalArgumentException("Unknown target package: " + packageName);
          }
          if (installer != null && !state.settings.contains(installer)) {
            throw new IllegalArgumentException("Unknown installer package: " + installer);
          }
          enforceSignedLike(state, caller, "new", installer);
          enforceSignedLike(state, caller, "old", target.history().installer());
          state.put(target.withHistory(target.history().withInstaller(installer)));
          return true;
        });
  }

  /** The shell is a platform-signed package on a real device. */
  private static void enforceSignedLike(
      PackageState state, Caller caller, String which, @Nullable String installer) {
    PackageSetting other = installer == null ? null : state.settings.get(installer);
    PackageSetting own =
        state.settings.get(
            caller.isApp()
                ? Objects.requireNonNullElse(caller.packageIn(state), "")
                : PackageState.PLATFORM_PACKAGE);
    if (own == null) {
      throw new SecurityException("Unknown calling UID: " + caller.uid());
    }
    if (other != null && !other.signing().signaturesMatchExactly(own.signing())) {
      throw new SecurityException(
          "Caller does not have same cert as " + which + " installer package " + installer);
    }
  }

  /** Changes the user's state. Returns the record as it was, or null if nothing changed. */
  private @Nullable PackageSetting flip(
      Caller caller, String packageName, UnaryOperator<UserState> change) {
    int userId = caller.userId();
    return store
        .<Optional<PackageSetting>>update(
            state -> {
              PackageSetting setting = state.settings.get(packageName);
              if (setting == null
                  || !state.users.contains(userId)
                  || packageName.equals(PackageState.PLATFORM_PACKAGE)) {
                return Optional.empty();
              }
              UserState after = change.apply(setting.user(userId));
              state.put(setting.withUser(userId, after));
              return after.equals(setting.user(userId)) ? Optional.empty() : Optional.of(setting);
            })
        .orElse(null);
  }
}
