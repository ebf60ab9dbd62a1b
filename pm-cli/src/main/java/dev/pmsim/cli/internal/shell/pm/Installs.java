package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.PACKAGE_VERIFICATION;
import static dev.pmsim.platform.internal.Rule.PM_IS_CMD;
import static dev.pmsim.platform.internal.Rule.PM_MEASURES_APK;
import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_SESSIONS;
import static dev.pmsim.platform.internal.Rule.SESSION_INSTALLS;

import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.platform.InstallCode;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** {@code install}, {@code install-existing} and {@code set-installer}. */
final class Installs {
  private Installs() {}

  static int install(Pm pm) {
    return pm.has(SESSION_INSTALLS) ? installInSession(pm) : installFile(pm);
  }

  private static int installFile(Pm pm) {
    InstallOptions options;
    try {
      options = InstallArguments.forFile(pm);
    } catch (InstallArguments.Mistake e) {
      return pm.error(e.toolMessage);
    }
    String path = pm.args().nextArg();
    pm.call().err().line("\tpkg: " + path);
    if (path == null) {
      return pm.error("Error: no package specified");
    } else if (pm.has(PACKAGE_VERIFICATION) && pm.args().nextArg() != null) {
      throw new NotSimulated("a verification file after the APK's path");
    }
    CompletableFuture<InstallResult> done = new CompletableFuture<>();
    String absolute = path.startsWith("/") ? path : DevicePaths.child(pm.call().directory(), path);
    pm.packages().installPackage(absolute, options, done::complete);
    InstallResult result = pm.call().await(done);
    pm.observer().installed(result);
    return result.succeeded()
        ? pm.print("Success")
        : pm.call().fail("Failure [" + InstallText.withoutSession(result) + "]");
  }

  private static int installInSession(Pm pm) {
    InstallOptions options = InstallArguments.forSession(pm);
    List<String> paths = pm.args().rest();
    boolean several = pm.has(PM_SEVERAL_PATHS);
    if (!several && paths.size() > 1) {
      paths = paths.subList(0, 1);
    }
    boolean streamed = paths.isEmpty() || paths.get(0).equals(Session.STDIN);
    boolean sized = options.sizeBytes() > 0;
    if (streamed && !sized && (several || (paths.isEmpty() && !pm.has(PM_IS_CMD)))) {
      return pm.refuse("Error: must either specify a package size or an APK file", 1);
    } else if (streamed && paths.size() > 1) {
      return pm.refuse("Error: can't specify SPLIT(s) along with STDIN", 1);
    } else if (!sized && paths.isEmpty()) {
      throw ApkSizes.cannotOpen(pm, "null");
    } else if (!sized && !streamed && pm.has(PM_MEASURES_APK) && pm.readsFiles()) {
      long size = ApkSizes.measure(pm, paths);
      if (size < 0) {
        return 1;
      }
      options = options.withSize(size);
    }
    return writeAndCommit(pm, options, streamed ? List.of(Session.STDIN) : paths);
  }

  private static int writeAndCommit(Pm pm, InstallOptions options, List<String> paths) {
    try (Session session = Session.createForOneCommand(pm, options)) {
      for (String path : paths) {
        String name = paths.size() == 1 ? "base.apk" : DevicePaths.name(path);
        if (session.write(name, path, options.sizeBytes()) < 0) {
          return 1;
        }
      }
      return session.commit() == 0 ? 0 : 1;
    }
  }

  static int installExisting(Pm pm) {
    int userId = 0;
    boolean wait = false;
    for (String option = pm.args().nextOption(); option != null; option = pm.args().nextOption()) {
      if (option.equals("--user")) {
        userId = pm.args().nextUser();
      } else if (option.equals("--wait") && pm.has(PM_STAGED_SESSIONS)) {
        wait = true;
      } else if (option.equals("--instant")
          || option.equals("--ephemeral")
          || (option.equals("--restrict-permissions") && pm.has(PM_STAGED_SESSIONS))) {
        throw new NotSimulated(option);
      } else if (!option.equals("--full")) {
        return pm.unknownOption(option, 1);
      }
    }
    String name = pm.args().nextArg();
    if (name == null) {
      return pm.refuse("Error: package name not specified", 1);
    }
    InstallResult result = pm.packages(userId).installExistingPackage(name);
    pm.observer().installed(result);
    if (wait) {
      pm.print("Installing package " + name + " for user: " + userId);
      pm.print("Received intent for package install");
      return result.succeeded() ? 0 : 1;
    } else if (result.code() == InstallCode.INSTALL_FAILED_INVALID_URI) {
      String exception = "android.content.pm.PackageManager$NameNotFoundException";
      return pm.refuse(exception + ": Package " + name + " doesn't exist", 1);
    }
    // Android says this after every other result too, such as a user restriction.
    return pm.print("Package " + name + " installed for user: " + userId);
  }

  static int setInstaller(Pm pm) {
    String target = pm.args().nextArg();
    String installer = pm.args().nextArg();
    if (target == null || installer == null) {
      if (pm.inService()) {
        return pm.error("Must provide both target and installer package names");
      }
      throw new IllegalArgumentException("must provide both target and installer package names");
    }
    pm.packages().setInstallerPackageName(target, installer);
    return pm.print("Success");
  }
}
