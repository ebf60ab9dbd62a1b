package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_DEXOPT_STATE;
import static dev.pmsim.platform.internal.Rule.DUMP_INSTANT;
import static dev.pmsim.platform.internal.Rule.DUMP_PER_USER;
import static dev.pmsim.platform.internal.Rule.SPLITS;
import static dev.pmsim.platform.internal.Rule.VERSION_ELEMENT;
import static java.util.Objects.requireNonNull;

import dev.pmsim.content.ComponentName;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.internal.settings.SigningKeySets;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.Provider;
import java.util.HashMap;
import java.util.Map;

/**
 * The sections for libraries, features, content providers, key sets, dexopt and install sessions.
 */
final class DeviceSections {
  private DeviceSections() {}

  static void libraries(Report report) {
    if (report.subject != null) {
      return;
    }
    report.section("Libraries:");
    for (String name : report.ordered(report.state.libraries.keys())) {
      String file = report.state.libraries.require(name);
      String kind = !report.has(DUMP_PER_USER) ? "" : file.endsWith(".apk") ? "(apk) " : "(jar) ";
      report.line(2, name + " -> " + (report.has(DUMP_INSTANT) ? " " : "") + kind + file);
    }
  }

  static void features(Report report) {
    if (report.subject != null) {
      return;
    }
    report.section("Features:");
    Map<String, Integer> features =
        report.call.login().packageManager().getSystemAvailableFeatures();
    for (String name : report.ordered(features.keySet())) {
      int version = features.getOrDefault(name, 0);
      report.line(2, name + (version > 0 ? " version=" + version : ""));
    }
  }

  static void providers(Report report) {
    Map<String, Provider> byAuthority = new HashMap<>();
    report.section("Registered ContentProviders:");
    for (String name : report.ordered(report.state.loaded.keys())) {
      if (!report.concerns(name)) {
        continue;
      }
      for (Provider provider : report.state.loaded.require(name).manifest().providers()) {
        for (String authority : provider.authority().split(";", -1)) {
          if (name.equals(report.state.authorities.get(authority))) {
            byAuthority.putIfAbsent(authority, provider);
          }
        }
        if (report.has(DUMP_PER_USER)) {
          report.line(2, shortName(provider) + ":");
          report.line(4, Report.object("Provider", shortName(provider)));
        } else {
          report.line(
              2, "[" + provider.authority() + "]: " + Report.object("Provider", provider.name()));
        }
      }
    }
    if (report.has(DUMP_PER_USER)) {
      report.section("ContentProvider Authorities:");
      for (String authority : report.ordered(byAuthority.keySet())) {
        Provider provider = requireNonNull(byAuthority.get(authority));
        report.line(2, "[" + authority + "]:");
        report.line(4, Report.object("Provider", shortName(provider)));
        report.line(
            6, "applicationInfo=" + Report.object("ApplicationInfo", provider.packageName()));
      }
    }
  }

  static void keySets(Report report) {
    if (!report.has(VERSION_ELEMENT)) {
      return;
    }
    report.section("Key Set Manager:");
    Map<String, Integer> identifiers = SigningKeySets.of(report.state);
    for (String name : report.ordered(identifiers.keySet())) {
      if (report.concerns(name)) {
        report.line(2, "[" + name + "]");
        report.line(6, "Signing KeySets: " + identifiers.get(name));
      }
    }
  }

  /** Nothing is really compiled, so no path has a status. */
  static void dexopt(Report report) {
    if (!report.has(DUMP_DEXOPT_STATE)) {
      return;
    }
    report.section("Dexopt state:");
    if (report.subject != null && !report.state.loaded.contains(report.subject)) {
      report.line(2, "Unable to find package: " + report.subject);
    }
    for (String name : report.ordered(report.state.loaded.keys())) {
      if (report.concerns(name)) {
        report.line(2, "[" + name + "]");
        report.state.loaded.require(name).apks().forEach(apk -> report.line(4, "path: " + apk));
      }
    }
  }

  static void sessions(Report report) {
    if (report.subject != null || !report.has(SPLITS)) {
      return;
    }
    report.section("Active install sessions:");
    PackageInstaller installer = report.call.login().systemPackageManager().getPackageInstaller();
    for (PackageInstaller.SessionInfo session : installer.getAllSessions()) {
      InstallOptions options = session.options();
      report.line(2, "Session " + session.sessionId() + ":");
      report.line(
          4,
          "userId="
              + options.userId().orElse(0)
              + " installerPackageName="
              + options.installer().orElse("null")
              + " installerUid="
              + session.installerUid()
              + " createdMillis="
              + session.created().toEpochMilli());
      report.line(4, "stageDir=" + session.stageDir());
      report.line(
          4,
          "mode="
              + (options.inherits() ? 2 : 1)
              + " sizeBytes="
              + (options.sizeBytes() == 0 ? -1 : options.sizeBytes())
              + " appPackageName="
              + options.packageName().orElse("null"));
    }
  }

  static String shortName(Component component) {
    return new ComponentName(component.packageName(), component.name()).flattenToShortString();
  }
}
