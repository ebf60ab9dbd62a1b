package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_DENIED_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.DUMP_MIN_SDK;
import static dev.pmsim.platform.internal.Rule.DUMP_NATIVE_DETAILS;
import static dev.pmsim.platform.internal.Rule.DUMP_QUERYABLE;
import static dev.pmsim.platform.internal.Rule.PM_GRANT;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.internal.permission.Gids;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the dump says of permissions: their definitions, and who holds them. */
final class PermissionDump {
  private static final int COSTS_MONEY = 1;
  private static final int REMOVED = 2;

  private PermissionDump() {}

  static void printDefinitions(Report report) {
    report.section("Permissions:");
    for (String name : report.ordered(report.state.permissions.keys())) {
      PermissionDefinition permission = report.state.permissions.require(name);
      if (report.concerns(permission.owner())) {
        printDefinition(report, permission);
      }
    }
  }

  private static void printDefinition(Report report, PermissionDefinition permission) {
    String name = permission.name();
    PackageSetting owner = report.state.settings.get(permission.owner());
    List<Integer> gids = report.call.device().context().config().gidsOf(name);
    boolean builtIn = report.call.device().context().config().gidsByPermission().containsKey(name);
    int level = permission.protectionLevel();
    report.line(2, "Permission [" + name + "] (" + Report.identity("BasePermission", name) + "):");
    report.line(4, "sourcePackage=" + permission.owner());
    report.line(
        4,
        "uid="
            + (owner == null ? 0 : owner.appId())
            + " gids="
            + (gids.isEmpty() && report.has(RUNTIME_PERMISSIONS) && !report.has(DUMP_NATIVE_DETAILS)
                ? "null"
                : gids)
            + " type="
            + (builtIn ? 1 : 0)
            + " prot="
            + (report.has(PM_GRANT) ? FlagNames.protection(level, report.call.platform()) : level));
    List<String> links = new ArrayList<>();
    if (permission.declaration() != null) {
      links.add("perm=" + Report.object("Permission", name));
    }
    if (owner != null && !report.has(DUMP_QUERYABLE)) {
      int position = report.has(RUNTIME_PERMISSIONS) ? links.size() : 0;
      links.add(position, "packageSetting=" + PackageSections.describe(owner));
    }
    links.forEach(line -> report.line(4, line));
  }

  static void printDeclared(Report report, ParsedPackage manifest) {
    List<String> lines = new ArrayList<>();
    for (Permission permission : manifest.permissions()) {
      PermissionDefinition defined =
          (permission.isTree() ? report.state.permissionTrees : report.state.permissions)
              .get(permission.name());
      boolean installed = defined != null && defined.owner().equals(manifest.packageName());
      lines.add(
          permission.name()
              + ": prot="
              + FlagNames.protection(permission.protectionLevel(), report.call.platform())
              + ((permission.flags() & COSTS_MONEY) != 0 ? ", COSTS_MONEY" : "")
              + ((permission.flags() & REMOVED) != 0 ? ", HIDDEN" : "")
              + (installed ? ", INSTALLED" : ""));
    }
    report.list(4, "declared permissions:", lines);
  }

  static void printInstallGrants(Report report, int appId) {
    List<String> lines = new ArrayList<>();
    for (String name : report.ordered(report.state.grantsOf(appId).install())) {
      lines.add(name + ": granted=true");
    }
    report.list(4, "install permissions:", lines);
  }

  /** Prints what a user adds to an app id's permissions, under that user's line. */
  static void printForUser(Report report, int appId, int userId) {
    List<Integer> gids = gids(report, appId, userId);
    if (!gids.isEmpty()) {
      report.line(6, "gids=" + gids);
    }
    Set<String> granted = report.state.grantsOf(appId).runtime(userId);
    Set<String> shown = runtimePermissions(report, appId, userId);
    if (!shown.isEmpty() || (report.subject != null && report.has(DUMP_MIN_SDK))) {
      report.line(6, "runtime permissions:");
    }
    for (String name : report.ordered(shown)) {
      report.line(8, name + ": granted=" + granted.contains(name));
    }
  }

  static Set<String> runtimePermissions(Report report, int appId, int userId) {
    Set<String> names = new HashSet<>(report.state.grantsOf(appId).runtime(userId));
    if (report.has(DUMP_DENIED_PERMISSIONS)) {
      for (PackageSetting member : report.state.settingsOf(appId)) {
        LoadedPackage loaded = report.state.loaded.get(member.name());
        for (String name :
            loaded == null ? List.<String>of() : loaded.manifest().requestedPermissions()) {
          PermissionDefinition definition = report.state.permissions.get(name);
          if (definition != null && definition.isDangerous()) {
            names.add(name);
          }
        }
      }
    }
    return names;
  }

  static List<Integer> gids(Report report, int appId, int userId) {
    return Gids.of(
        report.call.device().context().config(), report.state.grantsOf(appId).all(userId));
  }
}
