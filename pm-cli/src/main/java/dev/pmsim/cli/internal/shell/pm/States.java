package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.HOME_IS_A_ROLE;
import static dev.pmsim.platform.internal.Rule.PM_IS_CMD;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_TIMEOUT;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.UserState;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The commands that enable, hide or suspend a package, and {@code set-home-activity}. */
final class States {
  private static final String NO_TARGET = "Error: no package or component specified";

  private States() {}

  static int setEnabled(Pm pm, EnabledState state) {
    int userId = pm.leadingUser();
    String target = pm.args().nextArg();
    if (target == null) {
      return pm.errorWithUsage(NO_TARGET);
    }
    PackageManager packages = pm.packages(userId);
    ComponentName component = ComponentName.unflattenFromString(target);
    if (component == null) {
      packages.setApplicationEnabledSetting(target, state);
      EnabledState now = stateOf(pm, target, userId).enablement().application();
      return pm.report("Package " + target + " new state: " + word(now));
    }
    packages.setComponentEnabledSetting(component, state);
    EnabledState now = packages.getComponentEnabledSetting(component);
    return pm.report("Component " + component.toShortString() + " new state: " + word(now));
  }

  static int setHidden(Pm pm, boolean hidden) {
    int userId = pm.leadingUser();
    String name = pm.args().nextArg();
    if (name == null) {
      return pm.errorWithUsage(NO_TARGET);
    }
    pm.packages(userId).setApplicationHidden(name, hidden);
    // Android calls a package that it does not know hidden.
    boolean now = !isKnown(pm, name) || stateOf(pm, name, userId).hidden();

    return pm.report("Package " + name + " new hidden state: " + now);
  }

  static int setSuspended(Pm pm, boolean suspended) {
    Arguments args = pm.args();
    int userId = 0;
    for (String option = args.nextOption(); option != null; option = args.nextOption()) {
      if (option.equals("--user")) {
        userId = args.nextUser();
      } else if (pm.has(PM_IS_CMD) && option.matches("--dialogMessage|--[al]e[lsd]")) {
        throw new NotSimulated(option);
      } else {
        return pm.unknownOption(option, 1);
      }
    }
    List<String> names = args.rest();
    if (names.isEmpty()) {
      return pm.refuse("Error: package name not specified", 1);
    }
    List<String> targets = pm.has(PM_STAGED_TIMEOUT) ? names : names.subList(0, 1);
    for (String name : targets) {
      pm.packages(userId).setPackageSuspended(name, suspended);
    }
    for (String name : targets) {
      if (!isKnown(pm, name)) {
        return pm.refuse("java.lang.IllegalArgumentException: Unknown target package: " + name, 1);
      }
      pm.print(
          "Package " + name + " new suspended state: " + stateOf(pm, name, userId).suspended());
    }
    return 0;
  }

  static int setHomeActivity(Pm pm) {
    int userId = 0;
    for (String option = pm.args().nextOption(); option != null; option = pm.args().nextOption()) {
      if (!option.equals("--user")) {
        return pm.unknownOption(option, 1);
      }
      userId = pm.args().nextUser();
    }
    String target = Objects.requireNonNullElse(pm.args().nextArg(), "");
    ComponentName component = ComponentName.unflattenFromString(target);
    boolean byPackage = pm.has(HOME_IS_A_ROLE);
    if (component == null && !byPackage) {
      return pm.refuse("Error: component name not specified or invalid", 1);
    }
    String packageName = component == null ? target : component.packageName();
    Intent home = Intent.of(Intent.ACTION_MAIN).withCategory("android.intent.category.HOME");
    PackageManager packages = pm.packages(userId);
    for (ResolveInfo candidate :
        packages.queryIntentActivities(home, QueryFlag.MATCH_DEFAULT_ONLY)) {
      ComponentName name = candidate.componentName();
      if (byPackage ? name.packageName().equals(packageName) : name.equals(component)) {
        packages.setPreferredActivity(home, name);
        return pm.print("Success");
      }
    }
    String notHome = "Component " + component + " cannot be home on user " + userId;
    return pm.refuse(
        byPackage
            ? "Error: Failed to set default home."
            : "java.lang.IllegalArgumentException: " + notHome,
        1);
  }

  private static boolean isKnown(Pm pm, String name) {
    return pm.call().device().state().settings.get(name) != null;
  }

  private static UserState stateOf(Pm pm, String name, int userId) {
    PackageSetting setting = pm.call().device().state().settings.get(name);
    return setting == null ? UserState.DEFAULT : setting.user(userId);
  }

  private static String word(EnabledState state) {
    return state.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
