package dev.pmsim.core.internal.query;

import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One query's rules for who is left out: the caller's user and visibility, and the flags. */
final class Viewpoint {
  final PackageState state;

  private final DeviceContext device;
  private final int userId;
  private final List<QueryFlag> flags;
  private final Visibility visibility;

  Viewpoint(DeviceContext device, PackageState state, Caller caller, List<QueryFlag> flags) {
    this.device = device;
    this.state = state;
    this.userId = caller.userId();
    this.flags = flags;
    this.visibility = new Visibility(device.platform(), state, caller);
  }

  boolean has(QueryFlag flag) {
    return flags.contains(flag);
  }

  /** Why the query leaves a package out, or null if it does not. */
  @Nullable String objectionTo(PackageSetting setting) {
    UserState user = setting.user(userId);
    if (!state.users.contains(userId)) {
      return "there is no user " + userId;
    }
    if (!has(QueryFlag.MATCH_UNINSTALLED_PACKAGES)) {
      if (!user.installed() || !state.loaded.contains(setting.name())) {
        return "not installed for user " + userId;
      }
      if (user.hidden()) {
        return "hidden from user " + userId;
      }
    }
    if (!setting.isSystem()
        && (has(QueryFlag.MATCH_SYSTEM_ONLY) || has(QueryFlag.MATCH_FACTORY_ONLY))) {
      return "not a system app";
    }
    return visibility.sees(setting)
        ? null
        : "not visible: the caller needs a <queries> entry for it";
  }

  /** Why the query leaves a component of a loaded package out, or null if it does not. */
  @Nullable String objectionTo(Component component, boolean excludeStopped) {
    PackageSetting setting = state.settings.require(component.packageName());
    String objection = objectionTo(setting);
    if (objection != null) {
      return objection;
    }
    UserState user = setting.user(userId);
    if (!has(QueryFlag.MATCH_DISABLED_COMPONENTS)) {
      Application application = state.loaded.require(setting.name()).manifest().application();
      if (!user.enablement().isApplicationEnabled(application.enabled())) {
        return "disabled: the whole package is";
      }
      if (!user.enablement().isComponentEnabled(component.name(), component.enabled())) {
        return "disabled: the component is";
      }
    }
    return excludeStopped && user.stopped() && !setting.isSystem()
        ? "stopped: the app has not been launched since its install or force-stop"
        : null;
  }

  AppView viewOf(String packageName) {
    PackageSetting factory = state.factorySettings.get(packageName);
    if (factory != null && has(QueryFlag.MATCH_FACTORY_ONLY)) {
      ParsedPackage manifest = state.factoryManifests.get(packageName);
      return new AppView(
          device,
          state,
          factory,
          manifest == null ? null : new LoadedPackage(manifest, apksAt(factory.codePath())),
          userId);
    }
    return new AppView(
        device, state, state.settings.require(packageName), state.loaded.get(packageName), userId);
  }

  private List<String> apksAt(String codePath) {
    try {
      return ApkInput.names(device.reader().baseFirst(device.reader().apksAt(codePath)));
    } catch (IOException | PackageParserException e) {
      // The image has changed under the running device.
      return List.of(codePath);
    }
  }
}
