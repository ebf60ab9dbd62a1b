package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.PM_INSTALL_EXISTING;
import static dev.pmsim.platform.internal.Rule.PM_NAMES_FAILURES;
import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.HashOrders;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code uninstall} and {@code uninstall-system-updates}. */
final class Uninstalls {
  private Uninstalls() {}

  static int uninstall(Pm pm) {
    Arguments args = pm.args();
    List<DeleteFlag> flags = new ArrayList<>();
    int userId = Arguments.ALL_USERS;
    long versionCode = -1;
    for (String option = args.nextOption(); option != null; option = args.nextOption()) {
      if (option.equals("-k")) {
        flags.add(DeleteFlag.KEEP_DATA);
      } else if (option.equals("--user") && pm.has(SPLITS)) {
        userId = args.nextUser();
      } else if (option.equals("--versionCode") && pm.has(PM_INSTALL_EXISTING)) {
        versionCode = Long.parseLong(args.nextArgRequired());
      } else if (pm.has(MULTI_USER)) {
        return pm.unknownOption(option, 1);
      }
    }
    String name = args.nextArg();
    if (name == null) {
      return pm.inService()
          ? pm.refuse("Error: package name not specified", 1)
          : pm.errorWithUsage("Error: no package specified");
    }
    List<String> splits = args.rest();
    if (pm.inService() && !splits.isEmpty()) {
      return removeSplits(pm, name, splits);
    }
    return uninstall(pm, name, userId, versionCode, flags);
  }

  private static int uninstall(
      Pm pm, String name, int userId, long versionCode, List<DeleteFlag> flags) {
    boolean allUsers = userId == Arguments.ALL_USERS;
    PackageManager packages = pm.packages(allUsers ? 0 : userId);
    if (allUsers) {
      flags.add(DeleteFlag.ALL_USERS);
    } else {
      ApplicationInfo app = packages.getApplicationInfo(name).orElse(null);
      if (app == null) {
        String why = "not installed for " + userId;
        return pm.refuse(pm.inService() ? "Failure [" + why + "]" : "Failure - " + why, 1);
      } else if (app.isSystem()) {
        flags.add(DeleteFlag.SYSTEM_APP);
      }
    }
    if (versionCode != -1 && !hasVersion(packages, name, versionCode)) {
      pm.observer().gaveUp(name + " is not installed with versionCode " + versionCode);
      return failure(pm, DeleteResult.Code.DELETE_FAILED_INTERNAL_ERROR);
    }
    DeleteResult result = packages.deletePackage(name, flags.toArray(new DeleteFlag[0]));
    pm.observer().uninstalled(name, result);
    return result.succeeded() ? pm.print("Success") : failure(pm, result.code());
  }

  private static boolean hasVersion(PackageManager packages, String name, long versionCode) {
    Optional<PackageInfo> info =
        packages.getPackageInfo(name, QueryFlag.MATCH_UNINSTALLED_PACKAGES);
    return info.isPresent() && info.get().versionCode() == versionCode;
  }

  private static int failure(Pm pm, DeleteResult.Code code) {
    if (pm.has(PM_NAMES_FAILURES)) {
      return pm.refuse("Failure [" + code + "]", 1);
    }
    pm.print("Failure");
    return 1;
  }

  private static int removeSplits(Pm pm, String name, List<String> splits) {
    try (Session session =
        Session.createForOneCommand(pm, InstallOptions.of(InstallFlag.REPLACE).inheriting(name))) {
      return session.removeSplits(splits) && session.commit() == 0 ? 0 : 1;
    }
  }

  /** Android has the statuses the wrong way round: 1 after Success, 0 after a failure. */
  static int uninstallSystemUpdates(Pm pm) {
    boolean namesEach = pm.has(PM_SEVERAL_PATHS);
    String only = namesEach ? pm.args().nextArg() : null;
    PackageManager packages = pm.packages(0);
    List<String> updated = new ArrayList<>();
    List<String> system = new ArrayList<>();
    for (PackageInfo info :
        namesEach
            ? packages.getInstalledPackages(
                QueryFlag.MATCH_SYSTEM_ONLY, QueryFlag.MATCH_UNINSTALLED_PACKAGES)
            : packages.getInstalledPackages(QueryFlag.MATCH_SYSTEM_ONLY)) {
      system.add(info.packageName());
      if (info.applicationInfo().isUpdatedSystemApp()
          && (only == null || only.equals(info.packageName()))) {
        updated.add(info.packageName());
      }
    }
    if (only != null && !system.contains(only)) {
      throw new AndroidException(
          "java.lang.NullPointerException",
          "Attempt to invoke virtual method 'boolean android.content.pm.ApplicationInfo"
              + ".isUpdatedSystemApp()' on a null object reference");
    }
    List<String> failed = new ArrayList<>();
    for (String name : HashOrders.arrayMap(updated)) {
      pm.print("Uninstalling updates to " + name + "...");
      DeleteResult result = packages.deletePackage(name);
      pm.observer().uninstalled(name, result);
      if (!result.succeeded()) {
        failed.add(name);
        if (namesEach) {
          pm.print("Couldn't uninstall package: " + name);
        }
      }
    }
    if (failed.isEmpty()) {
      pm.print("Success");
      return 1;
    }
    return namesEach
        ? 0
        : pm.print("Failure [Couldn't uninstall packages: " + String.join(", ", failed) + "]");
  }
}
