package dev.pmsim.cli.internal.trace;

import java.util.List;

/** What a trace shows. To trace another method, add a line here. */
final class Landmarks {
  private static final String CORE = "dev.pmsim.core.internal.";
  private static final String PARSER = "dev.pmsim.parser.PackageParser";

  /** The class whose {@code post} methods hand work to the package manager's thread. */
  static final String HANDLER = CORE + "os.Handler";

  static final Landmark BOOT = core("SystemServer", "main").named("SystemServer.main");
  static final Landmark SYSTEM_READY = core("PackageManagerService", "systemReady");
  static final Landmark INSTALLD =
      core("installer.Requests", "transact").named("installd").showing("String").returning();

  static final List<Landmark> ALL =
      List.of(
          // Booting
          BOOT,
          core("Hardware", "powerOn").named("init"),
          core("PackageManagerService", "main").named("PackageManagerService.main"),
          core("settings.Settings", "readLP").returning("condition"),
          core("boot.DirectoryScanner", "scanDirLI").showing("ScanDirectory", "path"),
          core("boot.DirectoryScanner", "scanPackageLI").showing("String"),
          SYSTEM_READY,
          core("storage.SdCard", "updateExternalMediaStatus"),
          core("boot.AppDirObserver", "onEvent").showing("ScanDirectory", "path"),

          // Parsing and scanning
          Landmark.at(PARSER, "parsePackage").returning("packageName"),
          Landmark.at(PARSER, "parseApplication"),
          core("code.PackageReader", "parseApkLite")
              .showing("ApkInput", "fileName")
              .returning("packageName"),
          core("code.PackageReader", "collectCertificates").showing("ApkInput", "fileName"),
          core("scan.PackageScanner", "scanPackageLI")
              .showing("Candidate", "name")
              .returning("appId"),
          core("code.DexOptimizer", "performDexOpt"),

          // Installing
          core("install.PackageHandler", "installPackage").showing("String"),
          core("install.PackageHandler", "installPackage").showing("List"),
          core("install.PackageInstallerService", "createSession").returning(),
          core("install.PackageInstallerService", "write").named("openWrite").showing("String"),
          core("install.PackageInstallerService", "commit").showing("int"),
          core("install.PackageInstallerService", "abandonSession").showing("int"),
          core("install.PackageHandler", "handleMessage").showing("Message"),
          core("install.InstallParams", "startCopy"),
          core("install.SessionValidator", "validateInstall"),
          core("code.FileInstallArgs", "copyApk"),
          core("code.ClusterInstallArgs", "copyApk"),
          core("code.AsecInstallArgs", "copyApk"),
          core("install.PackageHandler", "processPendingInstall"),
          core("install.PackageInstallation", "installPackageLI").returning(),
          core("install.PackageInstallation", "installNewPackageLI").showing("Candidate", "name"),
          core("install.PackageInstallation", "replacePackageLI").showing("Candidate", "name"),
          core("code.FileInstallArgs", "doRename").returning("codePath"),
          core("code.ClusterInstallArgs", "doRename").returning("codePath"),
          core("code.AsecInstallArgs", "doRename").returning("codePath"),
          core("install.PackageHandler", "tell")
              .named("packageInstalled")
              .showing("InstallResult", "code"),

          // Moving and deleting
          core("install.PackageMover", "movePackage").showing("String"),
          core("delete.PackageDeleter", "deletePackageX").showing("String").returning(),
          core("delete.PackageRemover", "deleteInstalledPackageLI"),
          core("delete.PackageRemover", "deleteSystemPackageLI"),
          core("scan.PackageLoader", "removePackageLI").showing("String"),

          // What every change ends with
          core("permission.PermissionGranter", "updateAll").named("updatePermissionsLP"),
          core("permission.PermissionGranter", "update")
              .named("updatePermissionsLP")
              .showing("String"),
          core("commit.SettingsWriter", "write").named("writeLP"),
          core("broadcast.Broadcaster", "send").named("sendBroadcast").showing("Intent", "action"),
          INSTALLD);

  private Landmarks() {}

  private static Landmark core(String owner, String method) {
    return Landmark.at(CORE + owner, method);
  }
}
