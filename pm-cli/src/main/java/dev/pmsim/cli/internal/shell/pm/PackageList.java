package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.PM_DISABLE_USER;
import static dev.pmsim.platform.internal.Rule.PM_GRANT;
import static dev.pmsim.platform.internal.Rule.PM_INSTALL_EXISTING;
import static dev.pmsim.platform.internal.Rule.PM_LISTS_ALL_USERS;
import static dev.pmsim.platform.internal.Rule.PM_SKIP_ENABLE;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_SESSIONS;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.HashOrders;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ServiceErrors;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.QueryFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code pm list packages}. */
final class PackageList {
  private static final String SIMULATED =
      "-f -d -e -s -3 -i -u -a -U --uid --user --show-versioncode --show-stopped --factory-only";

  private final Pm pm;
  private final Set<String> options = new HashSet<>();
  private int userId;
  private int uid = -1;

  PackageList(Pm pm, boolean showPaths) {
    this.pm = pm;
    this.userId = pm.has(PM_LISTS_ALL_USERS) ? Arguments.ALL_USERS : 0;
    if (showPaths) {
      options.add("-f");
    }
  }

  static List<String> simulatedOptions(Pm pm) {
    List<String> options = new ArrayList<>(List.of(SIMULATED.split(" ", -1)));
    options.removeIf(option -> !exists(pm, option));
    return options;
  }

  private static boolean exists(Pm pm, String option) {
    return switch (option) {
      case "-l", "-f", "-d", "-e", "-u" -> true;
      case "-s", "-3" -> pm.has(PM_DISABLE_USER);
      case "-i" -> pm.has(PM_GRANT);
      case "--user" -> pm.has(MULTI_USER);
      case "-U", "--uid", "--show-versioncode" -> pm.has(PM_INSTALL_EXISTING);
      case "-a", "--apex-only" -> pm.has(PM_STAGED_SESSIONS);
      case "--factory-only", "--match-libraries", "--show-stopped" -> pm.has(PM_SKIP_ENABLE);
      default -> false;
    };
  }

  int run() {
    Arguments args = pm.args();
    try {
      for (String option = args.nextOption(); option != null; option = args.nextOption()) {
        if (!exists(pm, option)) {
          return pm.unknownOption(option, ServiceErrors.STATUS);
        }
        options.add(option);
        switch (option) {
          case "--user" -> userId = args.nextUser();
          case "--uid" -> uid = Integer.parseInt(args.nextArgRequired());
          case "--apex-only", "--match-libraries" -> throw new NotSimulated(option);
          default -> {}
        }
      }
    } catch (IllegalArgumentException e) {
      return pm.refuse("Error: " + e, ServiceErrors.STATUS);
    }
    String filter = args.nextArg();
    print(filter == null ? "" : filter);
    return 0;
  }

  /** From API 33 users that have the same line share it, and a HashMap decides the order. */
  private void print(String filter) {
    boolean merges = pm.has(PM_LISTS_ALL_USERS);
    Map<String, String> uidsByLine = merges ? new HashMap<>() : new LinkedHashMap<>();
    boolean everyUser = merges && userId == Arguments.ALL_USERS;
    for (int user : everyUser ? pm.call().device().state().userIds() : List.of(userId)) {
      for (PackageInfo info : installed(user)) {
        ApplicationInfo app = info.applicationInfo();
        if (info.packageName().contains(filter) && isWanted(app)) {
          String line = line(info);
          String earlier = uidsByLine.get(line);
          uidsByLine.put(line, (earlier == null ? " uid:" : earlier + ",") + app.uid());
        }
      }
    }
    boolean showUids = options.contains("-U") || options.contains("--uid");
    for (Map.Entry<String, String> entry : uidsByLine.entrySet()) {
      pm.print(showUids ? entry.getKey() + entry.getValue() : entry.getKey());
    }
  }

  private List<PackageInfo> installed(int user) {
    List<QueryFlag> flags = new ArrayList<>();
    if (options.contains("-u") || options.contains("-a")) {
      flags.add(QueryFlag.MATCH_UNINSTALLED_PACKAGES);
    }
    if (options.contains("--factory-only")) {
      flags.add(QueryFlag.MATCH_FACTORY_ONLY);
    }
    Map<String, PackageInfo> byName = new HashMap<>();
    for (PackageInfo info :
        pm.packages(user).getInstalledPackages(flags.toArray(new QueryFlag[0]))) {
      byName.put(info.packageName(), info);
    }
    List<PackageInfo> ordered = new ArrayList<>();
    for (String name : HashOrders.of(pm.call().platform(), byName.keySet())) {
      ordered.add(byName.get(name));
    }
    return ordered;
  }

  private boolean isWanted(ApplicationInfo app) {
    return !options.contains(app.isEnabled() ? "-d" : "-e")
        && !options.contains(app.isSystem() ? "-3" : "-s")
        && (uid == -1 || uid == app.uid());
  }

  private String line(PackageInfo info) {
    StringBuilder line = new StringBuilder("package:");
    if (options.contains("-f")) {
      line.append(info.applicationInfo().sourceDir()).append('=');
    }
    line.append(info.packageName());
    if (options.contains("--show-versioncode")) {
      long code = info.versionCode();
      line.append(" versionCode:").append(pm.has(PM_STAGED_SESSIONS) ? code : (int) code);
    }
    if (options.contains("--show-stopped")) {
      line.append(" stopped=").append(info.applicationInfo().isStopped());
    }
    if (options.contains("-i")) {
      line.append("  installer=").append(info.installerPackageName().orElse("null"));
    }
    return line.toString();
  }
}
