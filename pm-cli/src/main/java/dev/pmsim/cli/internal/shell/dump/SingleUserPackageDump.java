package dev.pmsim.cli.internal.shell.dump;

import dev.pmsim.core.internal.state.AppFlags;
import dev.pmsim.core.internal.state.Enablement;
import dev.pmsim.core.internal.state.InstalledCode;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.storage.AppData;
import dev.pmsim.parser.ParsedPackage;
import org.jspecify.annotations.Nullable;

/** A package's fields in the layout of Android 2.3. */
final class SingleUserPackageDump {
  private SingleUserPackageDump() {}

  static void print(Report report, PackageSetting setting, @Nullable ParsedPackage manifest) {
    InstalledCode code = setting.code();
    Enablement enablement = setting.user(0).enablement();
    report.line(4, PackageSections.idLine(report, setting.appId()));
    report.line(4, "sharedUser=" + PackageSections.sharedUserOf(setting));
    report.line(4, "pkg=" + (manifest == null ? "null" : Report.object("Package", setting.name())));
    printPaths(report, setting);
    report.line(4, "nativeLibraryPath=" + code.location().nativeLibraryPath());
    report.line(4, "versionCode=" + code.versionCode());
    if (manifest == null) {
      report.line(0, "]"); // Android closes the list of screens even when it opened none.
    } else {
      report.line(4, "versionName=" + manifest.versionName());
      report.line(4, "dataDir=" + AppData.directory(report.call.platform(), setting.name(), 0));
      report.line(4, "targetSdk=" + manifest.targetSdkVersion());
      report.line(4, "supportsScreens=" + FlagNames.screens(manifest.application().flags()));
    }
    report.line(4, "timeStamp=" + Report.time(code.timeStamp()));
    report.line(4, "firstInstallTime=" + Report.time(setting.history().firstInstallTime()));
    report.line(4, "lastUpdateTime=" + Report.time(setting.history().lastUpdateTime()));
    report.line(4, "signatures=" + PackageSections.signatures(report, setting));
    report.line(4, "permissionsFixed=" + !setting.isSystem() + " haveGids=" + (manifest != null));
    int flags = code.flags() & (AppFlags.SYSTEM | AppFlags.EXTERNAL_STORAGE);
    int recorded = AppFlags.merged(flags, code.privateFlags());
    report.line(
        4,
        "pkgFlags=0x"
            + Integer.toHexString(recorded)
            + " installStatus=1 enabled="
            + PackageDump.number(enablement.application()));
    report.list(4, "disabledComponents:", enablement.componentsSetTo(false));
    report.list(4, "enabledComponents:", enablement.componentsSetTo(true));
    if (setting.sharedUser() == null) {
      report.list(4, "grantedPermissions:", report.state.grantsOf(setting.appId()).install());
    }
  }

  static void printHidden(Report report, PackageSetting setting) {
    report.line(4, "userId=" + setting.appId());
    report.line(4, "sharedUser=" + PackageSections.sharedUserOf(setting));
    printPaths(report, setting);
  }

  private static void printPaths(Report report, PackageSetting setting) {
    report.line(4, "codePath=" + setting.codePath());
    report.line(4, "resourcePath=" + setting.code().location().resourcePath());
  }
}
