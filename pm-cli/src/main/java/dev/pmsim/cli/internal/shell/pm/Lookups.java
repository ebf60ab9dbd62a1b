package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;

import dev.pmsim.cli.internal.shell.dump.Dumpsys;
import dev.pmsim.core.ApplicationInfo;
import java.util.List;

/** {@code path}, {@code dump}, {@code has-feature} and {@code wait-for-handler}. */
final class Lookups {
  private Lookups() {}

  static int path(Pm pm) {
    int userId = pm.has(CMD_COMMAND) ? pm.leadingUser() : 0;
    String name = pm.inService() ? pm.args().nextArgRequired() : pm.args().nextArg();
    return name == null ? pm.error("Error: no package specified") : printPath(pm, name, userId);
  }

  static int printPath(Pm pm, String name, int userId) {
    ApplicationInfo app = pm.packages(userId).getApplicationInfo(name).orElse(null);
    if (app == null) {
      return 1;
    }
    pm.print("package:" + app.sourceDir());
    for (String split : app.splitSourceDirs()) {
      pm.print("package:" + split);
    }
    return 0;
  }

  static int dump(Pm pm) {
    String name = pm.args().nextArg();
    if (name == null) {
      return pm.error("Error: no package specified");
    }
    pm.print("DUMP OF SERVICE package:");
    return Dumpsys.dumpPackageService(pm.call().with(List.of(name)), "  ");
  }

  static int hasFeature(Pm pm) {
    String name = pm.args().nextArg();
    if (name == null) {
      return pm.error("Error: expected FEATURE name");
    }
    String wanted = pm.args().nextArg();
    try {
      int minimum = wanted == null ? 0 : Integer.parseInt(wanted);
      Integer version = pm.packages().getSystemAvailableFeatures().get(name);
      boolean has = version != null && version >= minimum;
      pm.print(String.valueOf(has));
      return has ? 0 : 1;
    } catch (NumberFormatException e) {
      return pm.error("Error: illegal version number " + wanted);
    }
  }

  static int waitForHandler(Pm pm) {
    pm.call().device().awaitIdle();
    return pm.print("Success");
  }
}
