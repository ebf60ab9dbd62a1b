package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.internal.Rule.INSTALLER_HIDES_NORMAL_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.INSTALLER_LISTS_NO_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses the permissions that a confirmation lists. */
final class AppSecurityPermissions {
  private record Line(String permission, String label, boolean isDangerous, boolean isNew)
      implements Screen.Access {}

  private final Launch launch;

  AppSecurityPermissions(Launch launch) {
    this.launch = launch;
  }

  List<Screen.Access> list(Candidate candidate, boolean update) {
    ParsedPackage manifest = candidate.manifest();
    boolean asksAtRuntime =
        launch.has(RUNTIME_PERMISSIONS)
            && manifest.targetSdkVersion() >= RUNTIME_PERMISSIONS.levels().first();
    if (asksAtRuntime || launch.has(INSTALLER_LISTS_NO_PERMISSIONS)) {
      return List.of();
    }
    Set<String> held = new HashSet<>();
    launch
        .pm()
        .getPackageInfo(candidate.packageName())
        .ifPresent(installed -> held.addAll(installed.grantedPermissions()));
    PackageState state = launch.device().state();
    List<Screen.Access> lines = new ArrayList<>();
    for (String name : requestedByUid(manifest)) {
      PermissionDefinition definition = state.permissions.get(name);
      if (definition != null && isShown(definition, held.contains(name))) {
        Permission declaration = definition.declaration();
        String label = declaration == null ? name : AppSnippet.labelOf(declaration, name);
        lines.add(new Line(name, label, !definition.isNormal(), update && !held.contains(name)));
      }
    }
    lines.sort(
        Comparator.comparing((Screen.Access line) -> !line.isDangerous())
            .thenComparing(Screen.Access::label, String.CASE_INSENSITIVE_ORDER));
    return lines;
  }

  /** An app that joins a shared user gets what the other members have asked for. */
  private Set<String> requestedByUid(ParsedPackage manifest) {
    Set<String> names = new LinkedHashSet<>(manifest.requestedPermissions());
    String sharedUser = manifest.sharedUserId();
    if (sharedUser != null) {
      for (PackageInfo other : launch.pm().getInstalledPackages()) {
        if (other.sharedUserId().equals(Optional.of(sharedUser))) {
          names.addAll(other.requestedPermissions());
        }
      }
    }
    return names;
  }

  private boolean isShown(PermissionDefinition definition, boolean held) {
    if (definition.isNormal()) {
      return !launch.has(INSTALLER_HIDES_NORMAL_PERMISSIONS);
    }
    return definition.isDangerous()
        || definition.has(PermissionDefinition.FLAG_PRE23)
        || (held && definition.has(PermissionDefinition.FLAG_DEVELOPMENT));
  }
}
