package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.PM_LISTS_ALL_USERS;
import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.PM_SKIP_ENABLE;

import dev.pmsim.cli.internal.shell.process.HashOrders;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ServiceErrors;
import dev.pmsim.content.ComponentName;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.parser.Instrumentation;
import dev.pmsim.parser.ParsedPackage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** {@code pm list}. */
final class Lists {
  private Lists() {}

  static int run(Pm pm) {
    String type = pm.args().nextArg();
    if (type == null) {
      return pm.refuse("Error: didn't specify type of data to list", ServiceErrors.STATUS);
    }
    return switch (type) {
      case "package", "packages" -> new PackageList(pm, false).run();
      case "permissions" -> new PermissionList(pm).run();
      case "permission-groups" -> permissionGroups(pm);
      case "features" -> features(pm);
      case "libraries" -> libraries(pm);
      case "instrumentation" -> instrumentation(pm);
      case "users" -> pm.has(MULTI_USER) ? UserCommands.list(pm) : unknown(pm, type);
      default -> unknown(pm, type);
    };
  }

  private static int unknown(Pm pm, String type) {
    if ((type.equals("staged-sessions") && pm.has(PM_SEVERAL_PATHS))
        || (type.equals("sdks") && pm.has(PM_LISTS_ALL_USERS))
        || (type.equals("initial-non-stopped-system-packages") && pm.has(PM_SKIP_ENABLE))) {
      throw new NotSimulated("list " + type);
    }
    return pm.refuse("Error: unknown list type '" + type + "'", ServiceErrors.STATUS);
  }

  private static int permissionGroups(Pm pm) {
    Invocation call = pm.call();
    for (String name :
        HashOrders.of(call.platform(), call.device().state().permissionGroups.keys())) {
      pm.print("permission group:" + name);
    }
    return 0;
  }

  private static int features(Pm pm) {
    String glVersion = pm.call().device().context().properties().get("ro.opengles.version");
    int version = glVersion.matches("[0-9]{1,9}") ? Integer.parseInt(glVersion) : 0;
    pm.print("feature:reqGlEsVersion=0x" + Integer.toHexString(version));
    for (Map.Entry<String, Integer> feature :
        pm.packages().getSystemAvailableFeatures().entrySet()) {
      boolean versioned = feature.getValue() > 0 && pm.has(CMD_COMMAND);
      pm.print("feature:" + feature.getKey() + (versioned ? "=" + feature.getValue() : ""));
    }
    return 0;
  }

  private static int libraries(Pm pm) {
    for (String name : pm.packages().getSystemSharedLibraryNames()) {
      pm.print("library:" + name);
    }
    return 0;
  }

  private static int instrumentation(Pm pm) {
    boolean showPath = false;
    String target = null;
    for (String word : pm.args().rest()) {
      if (word.equals("-f")) {
        showPath = true;
      } else if (word.startsWith("-")) {
        return pm.unknownOption(word, ServiceErrors.STATUS);
      } else {
        target = word;
      }
    }
    Map<String, List<String>> linesByTarget = new TreeMap<>();
    for (PackageInfo info : pm.packages().getInstalledPackages()) {
      String path = showPath ? info.applicationInfo().sourceDir() + "=" : "";
      for (Instrumentation runner :
          info.manifest().map(ParsedPackage::instrumentation).orElse(List.of())) {
        String tested = String.valueOf(runner.targetPackage());
        String name = new ComponentName(info.packageName(), runner.name()).flattenToShortString();
        if (target == null || target.equals(tested)) {
          linesByTarget
              .computeIfAbsent(tested, unused -> new ArrayList<>())
              .add("instrumentation:" + path + name + " (target=" + tested + ")");
        }
      }
    }
    linesByTarget.values().forEach(lines -> lines.forEach(pm::print));
    return 0;
  }
}
