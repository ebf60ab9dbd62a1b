package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.internal.Rule.INSTALLER_FORGOTTEN;
import static dev.pmsim.platform.internal.Rule.SYSTEM_APPS_PROVIDE_LIBRARIES;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.permission.PermissionRegistry;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Provider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Adds to a draft, or takes out of it, all that a package's code brings. */
public final class PackageLoader {
  private final DeviceContext device;
  private final PackageState state;

  public PackageLoader(DeviceContext device, PackageState state) {
    this.device = device;
    this.state = state;
  }

  void load(PackageSetting setting, LoadedPackage pkg) {
    PackageSetting previous = state.settings.get(setting.name());
    state.put(setting);
    if (previous != null && previous.appId() != setting.appId()) {
      releaseIfUnused(previous);
    }
    SharedUsers.join(state, setting);
    if (setting.realName() != null) {
      state.renamed.put(setting.realName(), setting.name());
    }
    state.unloadedManifests.remove(pkg.name());
    state.loaded.put(pkg.name(), pkg);

    addAuthorities(pkg);
    if (setting.isSystem() && device.has(SYSTEM_APPS_PROVIDE_LIBRARIES)) {
      addLibraries(pkg);
    }
    PermissionRegistry permissions = new PermissionRegistry(device, state);
    for (String former : pkg.manifest().adoptPermissions()) {
      if (setting.isSystem() && OriginalPackages.hasLeftImage(state, former)) {
        device.log().info("Adopting permissions from " + former + " to " + pkg.name());
        permissions.transfer(former, pkg.name());
      }
    }
    permissions.addAll(pkg.manifest());
  }

  /** Unloads a package's code, if it is loaded. Its record, uid and data stay. */
  public void removePackageLI(String packageName) {
    LoadedPackage pkg = state.loaded.get(packageName);
    if (pkg == null) {
      return;
    }
    state.loaded.remove(packageName);
    state.unloadedManifests.put(packageName, pkg.manifest());
    for (String authority : authoritiesOf(pkg.manifest())) {
      if (packageName.equals(state.authorities.get(authority))) {
        state.authorities.remove(authority);
      }
    }
    for (String library : pkg.manifest().libraryNames()) {
      if (pkg.baseApk().equals(state.libraries.get(library))) {
        state.libraries.remove(library);
      }
    }
    new PermissionRegistry(device, state).removeAll(pkg.manifest());
  }

  /** Unloads a package and drops its record. Returns whether that freed its uid. */
  public boolean forget(PackageSetting setting) {
    removePackageLI(setting.name());
    state.settings.remove(setting.name());
    state.factorySettings.remove(setting.name());
    state.factoryManifests.remove(setting.name());
    state.unloadedManifests.remove(setting.name());
    state.incomplete.remove(setting.name());
    for (int userId : state.userIds()) {
      state.put(state.users.require(userId).withoutPreferredActivitiesOf(setting.name()));
    }
    if (device.has(INSTALLER_FORGOTTEN)) {
      orphanAppsOf(setting.name());
    }
    return releaseIfUnused(setting);
  }

  public static List<String> authoritiesOf(ParsedPackage manifest) {
    List<String> authorities = new ArrayList<>();
    for (Provider provider : manifest.providers()) {
      Collections.addAll(authorities, provider.authority().split(";"));
    }
    return authorities;
  }

  private void orphanAppsOf(String installer) {
    for (PackageSetting app : List.copyOf(state.settings.values())) {
      if (installer.equals(app.history().installer())) {
        state.put(app.withHistory(app.history().withInstaller(null)));
      }
    }
  }

  private boolean releaseIfUnused(PackageSetting former) {
    if (!state.settingsOf(former.appId()).isEmpty()) {
      return false;
    }
    if (former.sharedUser() != null) {
      state.sharedUsers.remove(former.sharedUser());
    }
    state.grants.remove(former.appId());
    state.appIds().release(former.appId());
    return former.appId() >= Uids.FIRST_APPLICATION;
  }

  private void addAuthorities(LoadedPackage pkg) {
    for (String authority : authoritiesOf(pkg.manifest())) {
      String holder = state.authorities.get(authority);
      if (holder == null) {
        state.authorities.put(authority, pkg.name());
      } else {
        device
            .log()
            .warn(
                "Skipping provider name "
                    + authority
                    + " (in package "
                    + pkg.name()
                    + "): name already used by "
                    + holder);
      }
    }
  }

  private void addLibraries(LoadedPackage pkg) {
    // Other apps would break if an update that brought a new library were removed.
    ParsedPackage inImage =
        Objects.requireNonNullElse(state.factoryManifests.get(pkg.name()), pkg.manifest());
    for (String library : pkg.manifest().libraryNames()) {
      if (inImage.libraryNames().contains(library) && !state.libraries.contains(library)) {
        state.libraries.put(library, pkg.baseApk());
      }
    }
  }
}
