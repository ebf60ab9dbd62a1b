package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_APP_ID;
import static dev.pmsim.platform.internal.Rule.DUMP_INSTALL_STATUS;
import static dev.pmsim.platform.internal.Rule.DUMP_PER_USER;
import static dev.pmsim.platform.internal.Rule.DUMP_QUERYABLE;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.Table;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.signing.PastSigner;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SigningDetails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The sections for packages, renamed and hidden ones, and shared users. */
final class PackageSections {
  private PackageSections() {}

  static void packages(Report report) {
    PackageState state = report.state;
    report.section("Packages:");
    for (PackageSetting setting : concerned(report, state.settings)) {
      LoadedPackage loaded = state.loaded.get(setting.name());
      ParsedPackage manifest = loaded == null ? null : loaded.manifest();
      printHeading(report, setting);
      if (report.has(DUMP_PER_USER)) {
        new PackageDump(report, setting, manifest).print();
      } else {
        SingleUserPackageDump.print(report, setting, manifest);
      }
    }
    report.section("Renamed packages:");
    for (String name : report.ordered(state.renamed.keys())) {
      String original = state.renamed.require(name);
      if (report.concerns(name) || report.concerns(original)) {
        // Later levels have the separators of this format and the check-in one mixed up.
        report.line(2, name + (report.has(DUMP_PER_USER) ? "," : " -> ") + original);
      }
    }
    report.section("Hidden system packages:");
    for (PackageSetting setting : concerned(report, state.factorySettings)) {
      printHeading(report, setting);
      if (report.has(DUMP_PER_USER)) {
        new PackageDump(report, setting, state.factoryManifests.get(setting.name())).print();
      } else {
        SingleUserPackageDump.printHidden(report, setting);
      }
    }
  }

  static void sharedUsers(Report report) {
    Set<String> names =
        new HashSet<>(report.subject == null ? report.state.sharedUsers.keys() : Set.of());
    for (PackageSetting setting : concerned(report, report.state.settings)) {
      if (setting.sharedUser() != null) {
        names.add(setting.sharedUser());
      }
    }
    report.section("Shared users:");
    for (String name : report.ordered(names)) {
      int appId = report.state.sharedUsers.require(name).appId();
      String identity = Report.identity("SharedUserSetting", name + "/" + appId);
      report.line(2, "SharedUser [" + name + "] (" + identity + "):");
      report.line(4, idLine(report, appId));
      if (report.has(DUMP_QUERYABLE)) {
        report.line(4, "Packages");
        report.state.settingsOf(appId).forEach(member -> report.line(6, describe(member)));
      }
      printSharedGrants(report, appId);
    }
  }

  private static void printSharedGrants(Report report, int appId) {
    if (!report.has(RUNTIME_PERMISSIONS)) {
      report.line(4, "grantedPermissions:");
      report.ordered(report.state.grantsOf(appId).install()).forEach(name -> report.line(6, name));
      return;
    }
    PermissionDump.printInstallGrants(report, appId);
    for (int userId : report.state.userIds()) {
      if (!PermissionDump.gids(report, appId, userId).isEmpty()
          || !PermissionDump.runtimePermissions(report, appId, userId).isEmpty()) {
        report.line(4, "User " + userId + ": ");
        PermissionDump.printForUser(report, appId, userId);
      }
    }
  }

  static String idLine(Report report, int appId) {
    return (report.has(DUMP_APP_ID) ? "appId=" : "userId=")
        + appId
        + (report.has(RUNTIME_PERMISSIONS) ? "" : " gids=" + PermissionDump.gids(report, appId, 0));
  }

  static String describe(PackageSetting setting) {
    return Report.object("PackageSetting", setting.name() + "/" + setting.appId());
  }

  static String sharedUserOf(PackageSetting setting) {
    return setting.sharedUser() == null
        ? "null"
        : Report.object("SharedUserSetting", setting.sharedUser() + "/" + setting.appId());
  }

  static String signatures(Report report, PackageSetting setting) {
    SigningDetails signing = setting.signing();
    List<String> current = signing.signatures().stream().map(PackageSections::hash).toList();
    String start = "PackageSignatures{" + Report.identity("PackageSignatures", setting.codePath());
    if (report.has(DUMP_INSTALL_STATUS)) {
      return start + " " + current + "}";
    }
    List<String> past = new ArrayList<>();
    for (PastSigner signer : signing.lineage()) {
      past.add(hash(signer.signature()) + " flags: " + Integer.toHexString(signer.flags()));
    }
    return start
        + " version:"
        + signing.scheme().version()
        + ", signatures:"
        + current
        + ", past signatures:"
        + past
        + "}";
  }

  private static String hash(Signature signature) {
    return Integer.toHexString(Arrays.hashCode(signature.toByteArray()));
  }

  private static void printHeading(Report report, PackageSetting setting) {
    String shown = Objects.requireNonNullElse(setting.realName(), setting.name());
    String identity = Report.identity("PackageSetting", setting.name() + "/" + setting.appId());
    report.line(2, "Package [" + shown + "] (" + identity + "):");
    if (setting.realName() != null) {
      report.line(4, "compat name=" + setting.name());
    }
  }

  private static List<PackageSetting> concerned(
      Report report, Table<String, PackageSetting> table) {
    List<PackageSetting> settings = new ArrayList<>();
    for (String name : report.ordered(table.keys())) {
      PackageSetting setting = table.require(name);
      if (report.concerns(name) || report.concerns(setting.realName())) {
        settings.add(setting);
      }
    }
    return settings;
  }
}
