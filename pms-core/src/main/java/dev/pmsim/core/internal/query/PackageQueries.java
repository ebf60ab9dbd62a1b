package dev.pmsim.core.internal.query;

import static dev.pmsim.platform.internal.Rule.RENAMED_PACKAGE_ALIAS;

import dev.pmsim.content.ComponentName;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.SignatureMatch;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.signing.SigningDetails;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** Questions about packages. */
public final class PackageQueries {
  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;

  public PackageQueries(DeviceContext device, StateStore store, PermissionChecker permissions) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
  }

  public Optional<PackageInfo> getPackageInfo(
      Caller caller, String packageName, List<QueryFlag> flags) {
    Viewpoint view = viewpoint(caller, flags);
    // From Android 8 a renamed package also answers to the name in its manifest.
    String renamed = device.has(RENAMED_PACKAGE_ALIAS) ? view.state.renamed.get(packageName) : null;
    PackageSetting setting = view.state.settings.get(renamed == null ? packageName : renamed);
    return setting == null || view.objectionTo(setting) != null
        ? Optional.empty()
        : Optional.of(view.viewOf(setting.name()));
  }

  public List<PackageInfo> getInstalledPackages(Caller caller, List<QueryFlag> flags) {
    Viewpoint view = viewpoint(caller, flags);
    List<PackageInfo> packages = new ArrayList<>();
    for (String name : new TreeSet<>(view.state.settings.keys())) {
      if (view.objectionTo(view.state.settings.require(name)) == null) {
        packages.add(view.viewOf(name));
      }
    }
    return Collections.unmodifiableList(packages);
  }

  public List<String> getPackagesForUid(Caller caller, int uid) {
    PackageState state = store.current();
    Visibility visibility = new Visibility(device.platform(), state, caller);
    return state.settingsOf(Uids.appId(uid)).stream()
        .filter(
            setting ->
                state.usersOf(setting).contains(Uids.userId(uid)) && visibility.sees(setting))
        .map(PackageSetting::name)
        .sorted()
        .toList();
  }

  public SignatureMatch checkSignatures(
      Caller caller, String packageName, String otherPackageName) {
    PackageState state = store.current();
    Visibility visibility = new Visibility(device.platform(), state, caller);
    for (String name : List.of(packageName, otherPackageName)) {
      if (!state.loaded.contains(name) || !visibility.seesNamed(name)) {
        return SignatureMatch.SIGNATURE_UNKNOWN_PACKAGE;
      }
    }
    SigningDetails one = state.settings.require(packageName).signing();
    return one.signaturesMatchExactly(state.settings.require(otherPackageName).signing())
        ? SignatureMatch.SIGNATURE_MATCH
        : SignatureMatch.SIGNATURE_NO_MATCH;
  }

  public List<String> canonicalToCurrentPackageNames(List<String> names) {
    PackageState state = store.current();
    return names.stream()
        .map(name -> Objects.requireNonNullElse(state.renamed.get(name), name))
        .toList();
  }

  public List<String> currentToCanonicalPackageNames(List<String> names) {
    PackageState state = store.current();
    return names.stream()
        .map(
            name ->
                Optional.ofNullable(state.settings.get(name))
                    .map(PackageSetting::realName)
                    .orElse(name))
        .toList();
  }

  public EnabledState getComponentEnabledSetting(Caller caller, ComponentName component) {
    PackageSetting setting =
        viewpoint(caller, List.of()).state.settings.get(component.packageName());
    if (setting == null) {
      throw new IllegalArgumentException("Unknown component: " + component);
    }
    return setting.user(caller.userId()).enablement().component(component.className());
  }

  public Map<String, Integer> getSystemAvailableFeatures() {
    return Collections.unmodifiableMap(new TreeMap<>(device.config().features()));
  }

  public List<String> getSystemSharedLibraryNames() {
    return List.copyOf(new TreeSet<>(store.current().libraries.keys()));
  }

  private Viewpoint viewpoint(Caller caller, List<QueryFlag> flags) {
    permissions.enforceCrossUser(caller, caller.userId());
    return new Viewpoint(device, store.current(), caller, flags);
  }
}
