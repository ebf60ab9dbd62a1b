package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_COLLAPSES_FILTERS;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.Output;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** {@code dumpsys}. The only service that has anything to show is {@code package}. */
public final class Dumpsys {
  /** The parts of the package service's dump, in their order, with the words that ask for each. */
  private enum Section {
    LIBRARIES("l", "libraries"),
    FEATURES("f", "features"),
    RESOLVERS("r", "resolvers"),
    PREFERRED("pref", "preferred"),
    PERMISSIONS("perm", "permissions"),
    PROVIDERS("prov", "providers"),
    KEY_SETS("k", "keysets"),
    PACKAGES("p", "packages"),
    SHARED_USERS("s", "shared-users"),
    DEXOPT("dexopt", "dexopt"),
    INSTALLS("installs", "installs");

    final String shortWord;
    final String word;

    Section(String shortWord, String word) {
      this.shortWord = shortWord;
      this.word = word;
    }
  }

  private Dumpsys() {}

  public static int run(Invocation call) {
    String service = call.arguments().isEmpty() ? "" : call.arguments().get(0);
    if (service.equals("package")) {
      return dumpPackageService(call.shifted(), "");
    } else if (!service.isEmpty() && !service.equals("-l")) {
      throw new NotSimulated(service.startsWith("-") ? service : "the service " + service);
    }
    call.out().line("Currently running services:");
    call.out().line("  package");
    if (service.equals("-l")) {
      return 0;
    }
    call.out().line("-".repeat(79));
    call.out().line("DUMP OF SERVICE package:");
    return dumpPackageService(call, "");
  }

  /** Prints {@code dumpsys package} with the call's arguments, each line after a margin. */
  public static int dumpPackageService(Invocation call, String margin) {
    int uid = call.login().uid();
    if (!call.login().holds("android.permission.DUMP")) {
      String why = " due to missing android.permission.DUMP permission";
      call.out().line("Permission Denial: can't dump PackageManager from uid=" + uid + why);
      return 0;
    }
    boolean showFilters = false;
    Deque<String> words = new ArrayDeque<>(call.arguments());
    while (!words.isEmpty() && words.element().startsWith("-")) {
      String option = words.remove();
      switch (option) {
        case "-f" -> showFilters = true;
        case "-a" -> {}
        case "-h" -> {
          return help(call.out());
        }
        case "--checkin", "--proto", "--all-components", "--include-apex" ->
            throw new NotSimulated(option);
        default -> call.out().line("Unknown argument: " + option + "; use -h for help");
      }
    }
    String word = words.poll();
    boolean isPackage = word != null && (word.equals("android") || word.contains("."));
    Report report = new Report(call, isPackage ? word : null, margin);
    showFilters |= isPackage && call.has(DUMP_COLLAPSES_FILTERS);
    for (Section section : word == null || isPackage ? List.of(Section.values()) : asked(word)) {
      print(section, report, showFilters, List.copyOf(words));
    }
    return 0;
  }

  private static List<Section> asked(String word) {
    for (Section section : Section.values()) {
      if (word.equals(section.word) || word.equals(section.shortWord)) {
        return List.of(section);
      }
    }
    throw new NotSimulated("the section " + word);
  }

  private static void print(Section section, Report report, boolean filters, List<String> kinds) {
    switch (section) {
      case LIBRARIES -> DeviceSections.libraries(report);
      case FEATURES -> DeviceSections.features(report);
      case RESOLVERS -> new ResolverDump(report, filters).printTables(kinds);
      case PREFERRED -> new ResolverDump(report, true).printPreferred();
      case PERMISSIONS -> PermissionDump.printDefinitions(report);
      case PROVIDERS -> DeviceSections.providers(report);
      case KEY_SETS -> DeviceSections.keySets(report);
      case DEXOPT -> DeviceSections.dexopt(report);
      case PACKAGES -> PackageSections.packages(report);
      case SHARED_USERS -> PackageSections.sharedUsers(report);
      case INSTALLS -> DeviceSections.sessions(report);
    }
  }

  private static int help(Output out) {
    out.line("Package manager dump options:");
    out.line("  [-h] [-f] [PACKAGE|SECTION]");
    out.line("    -f: show each intent filter in full");
    out.line("  SECTION is one of:");
    for (Section section : Section.values()) {
      out.line("    " + section.word);
    }
    return 0;
  }
}
