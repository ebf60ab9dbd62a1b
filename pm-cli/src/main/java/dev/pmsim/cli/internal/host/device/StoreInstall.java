package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.shell.pm.InstallText;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.internal.os.PlainText;
import java.util.List;

/** A silent install by an installer package, which calls the package manager as a store does. */
final class StoreInstall {
  private StoreInstall() {}

  /** Prints the verdict, and returns whether it is Success. */
  static boolean install(Session session, String store, List<HostApk> apks) {
    if (session.has(GlobalOption.AS)) {
      throw CommandFailure.usage("--store and --as both say who installs; give one of them");
    }
    PackageManager packageManager = session.device().packageManager();
    if (packageManager.getApplicationInfo(store).isEmpty()) {
      throw CommandFailure.usage("the store " + store + " is not installed on this device");
    }
    InstallResult result;
    try {
      result =
          packageManager
              .asPackage(store)
              .install(() -> HostApk.files(apks), InstallOptions.of(InstallFlag.REPLACE));
    } catch (SecurityException refused) {
      throw CommandFailure.failed(store + " may not install silently: " + refused.getMessage());
    }
    session.commentary().installed(result);
    String failure = "Failure [" + PlainText.of(InstallText.ofSession(result)) + "]";
    session.console().print(result.succeeded() ? "Success" : failure);
    return result.succeeded();
  }
}
