package dev.pmsim.core.internal.permission;

import static dev.pmsim.platform.internal.Rule.DUPLICATE_PERMISSION_REFUSED;
import static dev.pmsim.platform.internal.Rule.PERMISSION_NEEDS_KNOWN_GROUP;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.state.GroupDefinition;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.core.internal.state.Table;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import dev.pmsim.parser.PermissionGroup;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records which package defines each permission, tree and group. The first to declare one wins. */
public final class PermissionRegistry {
  private final DeviceContext device;
  private final PackageState state;

  public PermissionRegistry(DeviceContext device, PackageState state) {
    this.device = device;
    this.state = state;
  }

  public void addAll(ParsedPackage manifest) {
    String owner = manifest.packageName();
    for (PermissionGroup group : manifest.permissionGroups()) {
      GroupDefinition current = state.permissionGroups.get(group.name());
      if (current == null || current.owner().equals(owner)) {
        state.permissionGroups.put(group.name(), new GroupDefinition(owner, group));
      } else {
        ignore("Permission group " + group.name(), owner, "original from " + current.owner());
      }
    }
    for (Permission permission : manifest.permissions()) {
      add(permission, owner);
    }
  }

  /** Forgets the declarations of a package whose code goes. It still owns the names. */
  public void removeAll(ParsedPackage manifest) {
    String owner = manifest.packageName();
    for (Permission permission : manifest.permissions()) {
      PermissionDefinition current = tableOf(permission).get(permission.name());
      if (current != null && current.owner().equals(owner)) {
        tableOf(permission).put(current.name(), undeclared(current, owner));
      }
    }
    for (PermissionGroup group : manifest.permissionGroups()) {
      GroupDefinition current = state.permissionGroups.get(group.name());
      if (current != null && current.owner().equals(owner)) {
        state.permissionGroups.remove(group.name());
      }
    }
  }

  /** Hands everything that one package owns to another, for {@code <adopt-permissions>}. */
  public void transfer(String from, String to) {
    for (Table<String, PermissionDefinition> table : tables()) {
      for (PermissionDefinition definition : List.copyOf(table.values())) {
        if (definition.owner().equals(from)) {
          table.put(definition.name(), undeclared(definition, to));
        }
      }
    }
  }

  /**
   * Drops what no package declares any more, and lets the next package that declares such a name
   * have it, as the next boot would. Returns whether anything was dropped.
   */
  boolean dropDangling() {
    Set<String> dropped = new HashSet<>();
    for (Table<String, PermissionDefinition> table : tables()) {
      for (PermissionDefinition definition : List.copyOf(table.values())) {
        String owner = definition.owner();
        boolean ownerIsAway = state.settings.contains(owner) && !state.loaded.contains(owner);
        if (definition.declaration() == null && !ownerIsAway) {
          device.log().info("Removing old permission: " + definition.name() + " from " + owner);
          table.remove(definition.name());
          dropped.add(definition.name());
        }
      }
    }
    for (LoadedPackage pkg : dropped.isEmpty() ? List.<LoadedPackage>of() : state.loaded.values()) {
      for (Permission permission : pkg.manifest().permissions()) {
        if (dropped.contains(permission.name())) {
          add(permission, pkg.name());
        }
      }
    }
    return !dropped.isEmpty();
  }

  private void add(Permission permission, String owner) {
    String name = permission.name();
    String group = permission.group();
    PermissionDefinition current = tableOf(permission).get(name);
    PermissionDefinition tree = treeOf(name);
    if (group != null
        && !state.permissionGroups.contains(group)
        && device.has(PERMISSION_NEEDS_KNOWN_GROUP)) {
      ignore("Permission " + name, owner, "no group " + group);
    } else if (current != null && !current.owner().equals(owner) && !outranks(owner, current)) {
      ignore("Permission " + name, owner, "original from " + current.owner());
    } else if (tree != null && !tree.owner().equals(owner)) {
      ignore("Permission " + name, owner, "base tree " + tree.name() + " is from " + tree.owner());
    } else if (current == null || current.declaration() == null || outranks(owner, current)) {
      tableOf(permission)
          .put(
              name,
              new PermissionDefinition(name, owner, permission.protectionLevel(), permission));
    }
  }

  /** A system app takes a permission from an ordinary one that got there first. */
  private boolean outranks(String newcomer, PermissionDefinition current) {
    return device.has(DUPLICATE_PERMISSION_REFUSED)
        && isSystem(newcomer)
        && !isSystem(current.owner());
  }

  private boolean isSystem(String packageName) {
    PackageSetting setting = state.settings.get(packageName);
    return setting != null && setting.isSystem();
  }

  private @Nullable PermissionDefinition treeOf(String permission) {
    for (PermissionDefinition tree : state.permissionTrees.values()) {
      if (permission.startsWith(tree.name() + ".")) {
        return tree;
      }
    }
    return null;
  }

  private static PermissionDefinition undeclared(PermissionDefinition definition, String owner) {
    return new PermissionDefinition(definition.name(), owner, definition.protectionLevel(), null);
  }

  private Table<String, PermissionDefinition> tableOf(Permission permission) {
    return permission.isTree() ? state.permissionTrees : state.permissions;
  }

  private List<Table<String, PermissionDefinition>> tables() {
    return List.of(state.permissionTrees, state.permissions);
  }

  private void ignore(String what, String owner, String why) {
    device.log().warn(what + " from package " + owner + " ignored: " + why);
  }
}
