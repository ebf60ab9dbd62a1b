package dev.pmsim.cli.internal.shell.pm;

import static java.util.Objects.requireNonNull;

import dev.pmsim.cli.internal.shell.dump.FlagNames;
import dev.pmsim.cli.internal.shell.process.HashOrders;
import dev.pmsim.core.internal.state.GroupDefinition;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.parser.PackageItem;
import dev.pmsim.parser.Permission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code pm list permissions}. Without {@code -g} or a group it shows only ungrouped ones. */
final class PermissionList {
  private static final int NORMAL = 0;
  private static final int DANGEROUS = 1;
  private static final int BASE_MASK = 0xf;

  private final Pm pm;
  private final PackageState state;
  private final List<@Nullable String> groups = new ArrayList<>();
  private boolean byGroup;
  private boolean details;
  private boolean summary;

  PermissionList(Pm pm) {
    this.pm = pm;
    this.state = pm.call().device().state();
  }

  int run() {
    Set<String> options = new HashSet<>();
    for (String option = pm.args().nextOption(); option != null; option = pm.args().nextOption()) {
      if (!List.of("-f", "-g", "-s", "-u", "-d").contains(option)) {
        return pm.unknownOption(option, 1);
      }
      options.add(option);
    }
    summary = options.contains("-s");
    byGroup = summary || options.contains("-g");
    details = options.contains("-f");
    if (byGroup) {
      groups.addAll(HashOrders.of(pm.call().platform(), state.permissionGroups.keys()));
    }
    // The stand-alone tool looks for the group among the options, and so never finds it.
    groups.add(byGroup || !pm.inService() ? null : pm.args().nextArg());
    if (options.contains("-d")) {
      section("Dangerous Permissions:", DANGEROUS, DANGEROUS);
      if (options.contains("-u")) {
        section("Normal Permissions:", NORMAL, NORMAL);
      }
    } else if (options.contains("-u")) {
      section("Dangerous and Normal Permissions:", NORMAL, DANGEROUS);
    } else {
      section("All Permissions:", NORMAL, BASE_MASK);
    }
    return 0;
  }

  private void section(String title, int lowest, int highest) {
    pm.print(title);
    pm.print("");
    for (int i = 0; i < groups.size(); i++) {
      if (i > 0) {
        pm.print("");
      }
      String name = groups.get(i);
      GroupDefinition group = name == null ? null : state.permissionGroups.get(name);
      List<PermissionDefinition> members = members(name, lowest, highest);
      if (summary) {
        summarize(group, members);
      } else {
        if (byGroup) {
          printHeading(group);
        }
        members.forEach(this::print);
      }
    }
  }

  private List<PermissionDefinition> members(@Nullable String group, int lowest, int highest) {
    List<PermissionDefinition> members = new ArrayList<>();
    for (String name : HashOrders.of(pm.call().platform(), state.permissions.keys())) {
      PermissionDefinition permission = requireNonNull(state.permissions.get(name));
      Permission declared = permission.declaration();
      int base = permission.protectionLevel() & BASE_MASK;
      if (Objects.equals(group, declared == null ? null : declared.group())
          && base >= lowest
          && base <= highest) {
        members.add(permission);
      }
    }
    return members;
  }

  private void summarize(@Nullable GroupDefinition group, List<PermissionDefinition> members) {
    if (group == null) {
      pm.print("ungrouped:");
    }
    StringJoiner line =
        new StringJoiner(", ", group == null ? "" : label(group.declaration()) + ": ", "");
    members.forEach(permission -> line.add(label(permission.declaration())));
    pm.print(line.toString());
  }

  private void printHeading(@Nullable GroupDefinition group) {
    String bullet = details ? "+ " : "";
    pm.print(bullet + (group == null ? "ungrouped:" : "group:" + group.declaration().name()));
    if (details && group != null) {
      printDetails("", group.owner(), group.declaration());
    }
  }

  private void print(PermissionDefinition permission) {
    String indent = byGroup ? "  " : "";
    pm.print(indent + (details ? "+ " : "") + "permission:" + permission.name());
    if (details) {
      printDetails(indent, permission.owner(), permission.declaration());
      String level = FlagNames.protection(permission.protectionLevel(), pm.call().platform());
      pm.print(indent + "  protectionLevel:" + level);
    }
  }

  private void printDetails(String indent, String owner, @Nullable PackageItem item) {
    pm.print(indent + "  package:" + owner);
    pm.print(indent + "  label:" + label(item));
    pm.print(indent + "  description:" + (item == null ? null : item.description()));
  }

  private static String label(@Nullable PackageItem item) {
    return String.valueOf(item == null ? null : item.label());
  }
}
