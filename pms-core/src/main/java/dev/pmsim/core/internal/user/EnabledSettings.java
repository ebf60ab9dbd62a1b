package dev.pmsim.core.internal.user;

import static dev.pmsim.platform.internal.Rule.COMPONENT_MUST_EXIST;
import static dev.pmsim.platform.internal.Rule.MODERN_FAILURE_MESSAGES;
import static dev.pmsim.platform.internal.Rule.SHELL_CANNOT_DISABLE;
import static dev.pmsim.platform.internal.Rule.SHELL_CHANGES_TEST_APPS;

import dev.pmsim.content.ComponentName;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.state.Enablement;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.parser.ParsedPackage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code pm enable} and {@code pm disable}, for a package or one of its components. */
public final class EnabledSettings {
  private static final int JELLY_BEAN = 16;
  private static final Set<EnabledState> OPEN_TO_SHELL =
      Set.of(EnabledState.DEFAULT, EnabledState.ENABLED, EnabledState.DISABLED_USER);

  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;
  private final PackageBroadcasts broadcasts;

  public EnabledSettings(
      DeviceContext device,
      StateStore store,
      PermissionChecker permissions,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
    this.broadcasts = broadcasts;
  }

  /** With no class name, it is about the whole package. */
  public void setEnabledSetting(
      Caller caller, String packageName, @Nullable String className, EnabledState next) {
    permissions.enforceCrossUser(caller, caller.userId());
    store
        .update(state -> change(state, caller, packageName, className, next))
        .ifPresent(
            setting ->
                broadcasts.changed(
                    setting, className == null ? packageName : className, caller.userId()));
  }

  /** Returns the new record, if anything changed. */
  private Optional<PackageSetting> change(
      PackageState state,
      Caller caller,
      String packageName,
      @Nullable String className,
      EnabledState next) {
    PackageSetting setting = state.settings.get(packageName);
    if (setting == null) {
      throw new IllegalArgumentException(
          className == null
              ? "Unknown package: " + packageName
              : "Unknown component: " + describe(packageName, className));
    }
    ParsedPackage manifest = state.lastManifestOf(packageName);
    UserState user = setting.user(caller.userId());
    Enablement before = user.enablement();
    enforceMayChange(caller, setting, manifest, className, before.application(), next);
    if (!state.users.contains(caller.userId())
        || (className == null ? before.application() : before.component(className)) == next) {
      return Optional.empty();
    }
    Enablement after;
    if (className == null) {
      String by =
          caller.isShellOrRoot()
              ? "shell:" + caller.uid()
              : Objects.requireNonNullElse(caller.packageIn(state), Integer.toString(caller.uid()));
      after = before.withApplication(next, by);
    } else if (next == EnabledState.DISABLED_USER || next == EnabledState.DISABLED_UNTIL_USED) {
      device.log().warn("Invalid new component state: " + next);
      return Optional.empty();
    } else {
      requireComponent(manifest, className);
      after = before.withComponent(className, next);
    }
    PackageSetting changed = setting.withUser(caller.userId(), user.withEnablement(after));
    state.put(changed);
    return Optional.of(changed);
  }

  private void enforceMayChange(
      Caller caller,
      PackageSetting setting,
      @Nullable ParsedPackage manifest,
      @Nullable String className,
      EnabledState now,
      EnabledState next) {
    if (Uids.appId(caller.uid()) != setting.appId()
        && !permissions.callerHas(caller, "CHANGE_COMPONENT_ENABLED_STATE")) {
      throw new SecurityException(
          "Permission Denial: attempt to change component state from "
              + caller.pidAndUid()
              + ", package uid="
              + setting.appId());
    }
    boolean testApp =
        device.has(SHELL_CHANGES_TEST_APPS)
            && manifest != null
            && manifest.application().testOnly();
    boolean reversible =
        className == null && OPEN_TO_SHELL.contains(now) && OPEN_TO_SHELL.contains(next);
    if (device.has(SHELL_CANNOT_DISABLE) && caller.uid() == Uids.SHELL && !testApp && !reversible) {
      throw new SecurityException(
          "Shell cannot change component state for "
              + describe(setting.name(), className)
              + " to "
              + List.of(EnabledState.values()).indexOf(next));
    }
  }

  private void requireComponent(@Nullable ParsedPackage manifest, String className) {
    if (manifest == null
        || !device.has(COMPONENT_MUST_EXIST)
        || manifest.targetSdkVersion() < JELLY_BEAN) {
      return;
    }
    boolean declared =
        Arrays.stream(ComponentKind.values())
                .anyMatch(kind -> kind.find(manifest, className) != null)
            || manifest.instrumentation().stream()
                .anyMatch(runner -> runner.name().equals(className));
    if (!declared) {
      throw new IllegalArgumentException(
          "Component class " + className + " does not exist in " + manifest.packageName());
    }
  }

  private String describe(String packageName, @Nullable String className) {
    if (!device.has(MODERN_FAILURE_MESSAGES)) {
      return packageName + "/" + className;
    }
    return className == null ? "null" : new ComponentName(packageName, className).toString();
  }
}
