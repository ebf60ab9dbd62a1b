package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.PM_INSTALL_EXISTING;
import static dev.pmsim.platform.internal.Rule.PM_LISTS_ALL_USERS;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.MoveResult;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Storage;
import java.util.List;
import java.util.Objects;

/** {@code clear}, {@code move-package}, {@code trim-caches} and the default install location. */
final class StorageCommands {
  private static final List<String> LOCATIONS = List.of("auto", "internal", "external");

  private StorageCommands() {}

  static int clear(Pm pm) {
    Arguments args = pm.args();
    int userId = 0;
    boolean cacheOnly = false;
    if (pm.has(PM_LISTS_ALL_USERS)) {
      for (String option = args.nextOption(); option != null; option = args.nextOption()) {
        switch (option) {
          case "--user" -> userId = args.nextUser();
          case "--cache-only" -> cacheOnly = true;
          default -> {
            return pm.unknownOption(option, 1);
          }
        }
      }
    } else {
      userId = pm.leadingUser();
    }
    String name = args.nextArg();
    if (name == null) {
      return pm.errorWithUsage("Error: no package specified");
    }
    PackageManager packages = pm.packages(userId);
    boolean cleared =
        cacheOnly
            ? packages.deleteApplicationCacheFiles(name)
            : packages.clearApplicationUserData(name);
    return cleared ? pm.report("Success") : pm.call().fail("Failed");
  }

  static int setInstallLocation(Pm pm) {
    String location = pm.args().nextArg();
    if (location == null) {
      return pm.error("Error: no install location specified.");
    } else if (!location.matches("\\+?0*[012]")) {
      return pm.error("Error: install location has to be a number.");
    }
    pm.call().login().enforce("android.permission.WRITE_SECURE_SETTINGS");
    String digit = location.substring(location.length() - 1);
    pm.call().device().settings().put(DeviceSettings.DEFAULT_INSTALL_LOCATION, digit);
    return 0;
  }

  static int getInstallLocation(Pm pm) {
    String stored =
        pm.call().device().settings().get(DeviceSettings.DEFAULT_INSTALL_LOCATION).orElse("");
    int location = stored.matches("-?[0-9]{1,9}") ? Integer.parseInt(stored) : 0;
    boolean valid = location >= 0 && location < LOCATIONS.size();
    return pm.print(location + "[" + (valid ? LOCATIONS.get(location) : "invalid") + "]");
  }

  static int movePackage(Pm pm) {
    String name = pm.args().nextArg();
    if (name == null) {
      return pm.error("Error: package name not specified");
    }
    Storage.Volume target =
        switch (Objects.requireNonNullElse(pm.args().nextArg(), "internal")) {
          case "internal" -> Storage.Volume.INTERNAL;
          case "primary_physical" -> Storage.Volume.SD_CARD;
          default -> throw new NotSimulated("a volume other than internal and primary_physical");
        };
    MoveResult result = pm.packages().movePackage(name, target);
    if (result == MoveResult.MOVE_SUCCEEDED) {
      return pm.print("Success");
    }
    pm.observer().gaveUp(result.name());
    return pm.call().fail("Failure [" + result.number() + "]");
  }

  static int trimCaches(Pm pm) {
    String size = pm.args().nextArg();
    if (size == null || size.isEmpty()) {
      return pm.errorWithUsage("Error: no size specified");
    }
    char last = size.charAt(size.length() - 1);
    boolean suffixed = pm.has(PM_INSTALL_EXISTING) ? last < '0' || last > '9' : size.length() > 1;
    int unit = suffixed ? "KMG".indexOf(Character.toUpperCase(last)) + 1 : 0;
    if (suffixed && unit == 0) {
      return pm.errorWithUsage("Invalid suffix: " + last);
    }
    String digits = suffixed ? size.substring(0, size.length() - 1) : size;
    if (!digits.matches("[-+]?[0-9]{1,18}")) {
      return pm.errorWithUsage("Error: expected number at: " + digits);
    }
    long bytes = Long.parseLong(digits) << (10 * unit);
    return Permissions.guarded(pm, () -> pm.packages().freeStorage(bytes));
  }
}
