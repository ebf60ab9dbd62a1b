package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.ABI_LIST;
import static dev.pmsim.platform.internal.Rule.DUMP_APP_ID;
import static dev.pmsim.platform.internal.Rule.DUMP_COLLAPSES_FILTERS;
import static dev.pmsim.platform.internal.Rule.DUMP_INSTALL_STATUS;
import static dev.pmsim.platform.internal.Rule.DUMP_INSTANT;
import static dev.pmsim.platform.internal.Rule.DUMP_MIN_SDK;
import static dev.pmsim.platform.internal.Rule.DUMP_NATIVE_DETAILS;
import static dev.pmsim.platform.internal.Rule.DUMP_QUERYABLE;
import static dev.pmsim.platform.internal.Rule.FIRST_INSTALL_TIME_PER_USER;
import static dev.pmsim.platform.internal.Rule.HIDDEN_STATE;
import static dev.pmsim.platform.internal.Rule.PM_BLOCK;
import static dev.pmsim.platform.internal.Rule.PM_PRELOAD;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.SUSPENDED_STATE;
import static dev.pmsim.platform.internal.Rule.VERSION_ELEMENT;

import dev.pmsim.content.internal.IntentText;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.state.AppFlags;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.Enablement;
import dev.pmsim.core.internal.state.History;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.core.internal.storage.AppData;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A package's fields, on the levels that keep state for each user.
 *
 * @param manifest null if only the record is left
 */
record PackageDump(Report report, PackageSetting setting, @Nullable ParsedPackage manifest) {
  private static final int EXTRACT_NATIVE_LIBS = 1 << 28;
  private static final int USES_NON_SDK_API = 1 << 22;

  void print() {
    printCode();
    if (manifest != null) {
      printManifest(manifest);
      printLibraries(manifest);
    }
    printHistory();
    printPermissions();
    for (int userId : report.state.userIds()) {
      printUser(userId, setting.user(userId));
    }
    if (!report.has(RUNTIME_PERMISSIONS) && setting.sharedUser() == null) {
      report.list(4, "grantedPermissions:", report.state.grantsOf(setting.appId()).install());
    }
  }

  @SuppressWarnings("EnumOrdinal") // The ordinals are Android's numbers.
  static int number(EnabledState state) {
    return state.ordinal();
  }

  private void printCode() {
    CodeLocation location = setting.code().location();
    report.line(4, PackageSections.idLine(report, setting.appId()));
    if (setting.sharedUser() != null) {
      field("sharedUser", PackageSections.sharedUserOf(setting));
    }
    field("pkg", manifest == null ? null : Report.object("Package", setting.name()));
    field("codePath", location.codePath());
    field("resourcePath", location.resourcePath());
    field(
        report.has(ABI_LIST) ? "legacyNativeLibraryDir" : "nativeLibraryPath",
        location.nativeLibraryPath());
    field(DUMP_NATIVE_DETAILS, "extractNativeLibs", (flags() & EXTRACT_NATIVE_LIBS) != 0);
    field(ABI_LIST, "primaryCpuAbi", location.abis().primary());
    field(ABI_LIST, "secondaryCpuAbi", location.abis().secondary());
    field(DUMP_NATIVE_DETAILS, "cpuAbiOverride", location.abis().override());
    String levels = "";
    if (manifest != null) {
      levels =
          (report.has(DUMP_MIN_SDK) ? " minSdk=" + manifest.minSdkVersion() : "")
              + " targetSdk="
              + manifest.targetSdkVersion();
    }
    field("versionCode", setting.code().versionCode() + levels);
  }

  private void printManifest(ParsedPackage pkg) {
    field(DUMP_NATIVE_DETAILS, "minExtensionVersions", "[]");
    field("versionName", pkg.versionName());
    field(DUMP_NATIVE_DETAILS, "usesNonSdkApi", (privateFlags() & USES_NON_SDK_API) != 0);
    List<String> splits = new ArrayList<>(List.of(revised("base", pkg.baseRevisionCode())));
    pkg.splits().forEach(split -> splits.add(revised(split.name(), split.revisionCode())));
    field(DUMP_COLLAPSES_FILTERS, "splits", splits);
    field(DUMP_MIN_SDK, "apkSigningVersion", setting.signing().scheme().version());
    if (!report.has(FIRST_INSTALL_TIME_PER_USER)) {
      field("applicationInfo", Report.object("ApplicationInfo", setting.name()));
    }
    field("flags", FlagNames.application(flags()));
    if (privateFlags() != 0) {
      field(VERSION_ELEMENT, "privateFlags", privateFlagNames());
    }
    String override = setting.forceQueryable() ? " (override=true)" : "";
    field(DUMP_QUERYABLE, "forceQueryable", pkg.application().forceQueryable() + override);
    if (!pkg.queries().packages().isEmpty()) {
      field(DUMP_QUERYABLE, "queriesPackages", pkg.queries().packages());
    }
    if (!pkg.queries().intents().isEmpty()) {
      Platform platform = report.call.platform();
      field(
          DUMP_QUERYABLE,
          "queriesIntents",
          pkg.queries().intents().stream().map(intent -> IntentText.of(intent, platform)).toList());
    }
    field("dataDir", AppData.directory(report.call.platform(), setting.name(), 0));
    field("supportsScreens", FlagNames.screens(flags()));
  }

  private void printLibraries(ParsedPackage pkg) {
    report.list(
        4, report.has(DUMP_INSTANT) ? "dynamic libraries:" : "libraries:", pkg.libraryNames());
    report.list(4, "usesLibraries:", pkg.usesLibraries());
    report.list(4, "usesOptionalLibraries:", pkg.usesOptionalLibraries());
    report.list(4, "usesNativeLibraries:", pkg.usesNativeLibraries());
    report.list(4, "usesOptionalNativeLibraries:", pkg.usesOptionalNativeLibraries());
    report
        .call
        .login()
        .systemPackageManager()
        .getApplicationInfo(setting.name(), QueryFlag.MATCH_UNINSTALLED_PACKAGES)
        .filter(app -> app.codePath().equals(setting.codePath()))
        .ifPresent(app -> report.list(4, "usesLibraryFiles:", app.sharedLibraryFiles()));
  }

  private void printHistory() {
    History history = setting.history();
    field("timeStamp", Report.time(setting.code().timeStamp()));
    if (!report.has(FIRST_INSTALL_TIME_PER_USER)) {
      field("firstInstallTime", Report.time(history.firstInstallTime()));
    }
    field("lastUpdateTime", Report.time(history.lastUpdateTime()));
    if (history.installer() != null || report.has(DUMP_APP_ID)) {
      field("installerPackageName", history.installer());
    }
    PackageSetting installer =
        history.installer() == null ? null : report.state.settings.get(history.installer());
    field(DUMP_APP_ID, "installerPackageUid", installer == null ? -1 : installer.appId());
    boolean fromImage = setting.isSystem() && (flags() & AppFlags.UPDATED_SYSTEM_APP) == 0;
    boolean fromShell = !fromImage && history.installer() == null;
    field(
        DUMP_APP_ID,
        "initiatingPackageName",
        fromShell ? "com.android.shell" : history.installer());
    field(DUMP_APP_ID, "originatingPackageName", null);
    field(FIRST_INSTALL_TIME_PER_USER, "packageSource", fromShell ? 1 : 0);
    field(DUMP_APP_ID, "appMetadataFilePath", null);
    field("signatures", PackageSections.signatures(report, setting));
    field(
        report.has(RUNTIME_PERMISSIONS) ? "installPermissionsFixed" : "permissionsFixed",
        !fromImage + (report.has(DUMP_INSTALL_STATUS) ? " installStatus=1" : ""));
    field("pkgFlags", FlagNames.application(flags()));
    field(DUMP_APP_ID, "privatePkgFlags", privateFlagNames());
    field(DUMP_APP_ID, "apexModuleName", null);
  }

  private void printPermissions() {
    if (!report.has(RUNTIME_PERMISSIONS)) {
      return;
    }
    boolean inFull = report.subject != null && report.has(DUMP_MIN_SDK);
    if (manifest != null) {
      PermissionDump.printDeclared(report, manifest);
      report.list(
          4, "requested permissions:", inFull ? manifest.requestedPermissions() : List.of());
    }
    if (setting.sharedUser() == null || inFull) {
      PermissionDump.printInstallGrants(report, setting.appId());
    }
  }

  private void printUser(int userId, UserState user) {
    Enablement enablement = user.enablement();
    long inode = user.installed() ? Uids.uid(userId, setting.appId()) : 0;
    report.line(
        4,
        "User "
            + userId
            + ": "
            + (report.has(DUMP_MIN_SDK) ? "ceDataInode=" + inode : "")
            + " installed="
            + user.installed()
            + pair(PM_BLOCK, "blocked", false)
            + pair(HIDDEN_STATE, "hidden", user.hidden())
            + pair(SUSPENDED_STATE, "suspended", user.suspended())
            + pair(DUMP_QUERYABLE, "distractionFlags", 0)
            + " stopped="
            + user.stopped()
            + " notLaunched="
            + user.notLaunched()
            + " enabled="
            + number(enablement.application())
            + pair(DUMP_INSTANT, "instant", false)
            + pair(PM_PRELOAD, "virtual", false));
    if (report.has(FIRST_INSTALL_TIME_PER_USER)) {
      report.line(6, "installReason=0");
      report.line(6, "firstInstallTime=" + Report.time(setting.history().firstInstallTime()));
      report.line(6, "uninstallReason=0");
    }
    if (enablement.caller() != null) {
      report.line(6, "lastDisabledCaller: " + enablement.caller());
    }
    if (setting.sharedUser() == null && report.has(RUNTIME_PERMISSIONS)) {
      PermissionDump.printForUser(report, setting.appId(), userId);
    }
    report.list(6, "disabledComponents:", report.ordered(enablement.componentsSetTo(false)));
    report.list(6, "enabledComponents:", report.ordered(enablement.componentsSetTo(true)));
  }

  private int flags() {
    return setting.code().flags() | (manifest == null ? 0 : manifest.application().flags());
  }

  private int privateFlags() {
    return setting.code().privateFlags()
        | (manifest == null ? 0 : manifest.application().privateFlags());
  }

  private String privateFlagNames() {
    return FlagNames.applicationPrivate(privateFlags(), report.call.platform());
  }

  private String pair(Rule levels, String name, Object value) {
    return report.has(levels) ? " " + name + "=" + value : "";
  }

  private void field(Rule levels, String name, @Nullable Object value) {
    if (report.has(levels)) {
      field(name, value);
    }
  }

  private void field(String name, @Nullable Object value) {
    report.line(4, name + "=" + value);
  }

  private static String revised(String name, int revisionCode) {
    return revisionCode == 0 ? name : name + ":" + revisionCode;
  }
}
