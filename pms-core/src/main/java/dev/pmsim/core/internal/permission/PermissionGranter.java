package dev.pmsim.core.internal.permission;

import static dev.pmsim.platform.internal.Rule.LEGACY_GRANTS_ARE_RUNTIME;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.state.Grants;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.parser.ParsedPackage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Works out what each uid holds, from what its packages request and what it held before. */
public final class PermissionGranter {
  /** The first targetSdkVersion whose apps ask for dangerous permissions at run time. */
  public static final int MARSHMALLOW = 23;

  private final DeviceContext device;
  private final PackageState state;
  private final SignaturePermissions signatures;

  public PermissionGranter(DeviceContext device, PackageState state) {
    this.device = device;
    this.state = state;
    this.signatures = new SignaturePermissions(device, state);
  }

  /**
   * Renews every uid's grants, as a boot does.
   *
   * @param fresh the packages whose code is new. Any other ordinary app is not given a normal or
   *     dangerous permission that it lacks: its user never saw it asked for.
   */
  public void updateAll(Predicate<String> fresh) {
    new PermissionRegistry(device, state).dropDangling();
    grantAll(fresh);
  }

  private void grantAll(Predicate<String> fresh) {
    Map<Integer, List<PackageSetting>> byAppId = new HashMap<>();
    for (PackageSetting setting : state.settings.values()) {
      byAppId.computeIfAbsent(setting.appId(), id -> new ArrayList<>()).add(setting);
    }
    byAppId.forEach((appId, members) -> grantPermissions(appId, members, fresh));
    for (int appId : List.copyOf(state.grants.keys())) {
      if (!byAppId.containsKey(appId)) {
        state.grants.remove(appId);
      }
    }
  }

  /** Renews the grants that one package's coming, changing or going can alter. */
  public void update(String packageName, int appId) {
    LoadedPackage pkg = state.loaded.get(packageName);
    boolean defines = pkg != null && !pkg.manifest().permissions().isEmpty();
    if (new PermissionRegistry(device, state).dropDangling() || defines) {
      grantAll(packageName::equals);
    } else {
      grantPermissions(appId, state.settingsOf(appId), packageName::equals);
    }
  }

  /** Grants every runtime permission that a package requests, for {@code install -g}. */
  public void grantRequested(
      PackageSetting setting, ParsedPackage manifest, List<Integer> userIds) {
    Grants grants = state.grantsOf(setting.appId());
    for (String name : manifest.requestedPermissions()) {
      PermissionDefinition definition = state.permissions.get(name);
      if (definition != null && definition.isDangerous() && !grants.install().contains(name)) {
        for (int userId : userIds) {
          grants = grants.withRuntime(userId, name, true);
        }
      }
    }
    state.grants.put(setting.appId(), grants);
  }

  /** The privileged permissions that the image's allowlists should list and do not. */
  public Set<String> allowlistViolations() {
    return signatures.violations();
  }

  private void grantPermissions(int appId, List<PackageSetting> members, Predicate<String> fresh) {
    Grants before = state.grantsOf(appId);
    Set<String> install = new HashSet<>();
    Map<Integer, Set<String>> runtime = new HashMap<>();
    for (int userId : state.users.keys()) {
      runtime.put(userId, new HashSet<>());
    }
    for (PackageSetting member : members) {
      LoadedPackage pkg = state.loaded.get(member.name());
      if (pkg == null) {
        // Its code is away, so there is no telling what it asks for; it keeps what it has.
        install.addAll(before.install());
        runtime.forEach((userId, held) -> held.addAll(before.runtime(userId)));
        continue;
      }
      boolean open = member.isSystem() || fresh.test(member.name());
      for (String name : pkg.manifest().requestedPermissions()) {
        PermissionDefinition definition = state.permissions.get(name);
        if (definition != null) {
          decide(new Request(member, pkg.manifest(), definition, before, open), install, runtime);
        }
      }
    }
    install.retainAll(state.permissions.keys());
    for (Set<String> held : runtime.values()) {
      held.retainAll(state.permissions.keys());
      held.removeAll(install);
    }
    if (members.isEmpty()) {
      state.grants.remove(appId);
    } else {
      state.grants.put(appId, Grants.of(install, runtime));
    }
  }

  /** One package asking for one permission; {@code open} if it may get what it did not have. */
  private record Request(
      PackageSetting setting,
      ParsedPackage manifest,
      PermissionDefinition definition,
      Grants before,
      boolean open) {}

  private void decide(Request request, Set<String> install, Map<Integer, Set<String>> runtime) {
    PermissionDefinition definition = request.definition();
    String name = definition.name();
    boolean heldAtInstall = request.before().install().contains(name);
    if (!definition.isNormal() && !definition.isDangerous()) {
      boolean keptFromShell =
          heldAtInstall && definition.has(PermissionDefinition.FLAG_DEVELOPMENT);
      if (signatures.allow(request.setting(), request.manifest(), definition) || keptFromShell) {
        install.add(name);
      }
      return;
    }
    boolean legacy = request.manifest().targetSdkVersion() < MARSHMALLOW;
    boolean atInstall =
        definition.isNormal()
            || !device.has(RUNTIME_PERMISSIONS)
            || (legacy && !device.has(LEGACY_GRANTS_ARE_RUNTIME));
    if (atInstall) {
      if (request.open() || heldAtInstall) {
        install.add(name);
      }
      return;
    }
    runtime.forEach(
        (userId, held) -> {
          // An update that takes up runtime permissions keeps what it was given at install.
          if (legacy || heldAtInstall || request.before().runtime(userId).contains(name)) {
            held.add(name);
          }
        });
  }
}
