package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.internal.Rule.INSTALLER_TAKES_REQUESTS;

import dev.pmsim.content.Intent;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Rule;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One start of the installer: on which device, for whom, by which app and with what.
 *
 * @param caller the package that started it, or null if none is known
 */
record Launch(SimulatedDevice device, int userId, @Nullable String caller, Intent intent) {
  private static final String TAG = "PackageInstaller";

  /** The stock image has no installer app, so the screens call with the system's rights. */
  PackageManager pm() {
    return device.packageManager().asUid(Uids.SYSTEM).forUser(userId);
  }

  boolean has(Rule rule) {
    return device.platform().has(rule);
  }

  String say(Text text) {
    return text.on(device.platform());
  }

  /** Whether the intent has this extra set to true, on a level that reads such extras. */
  boolean asks(String extra) {
    return has(INSTALLER_TAKES_REQUESTS) && Boolean.TRUE.equals(intent.extras().get(extra));
  }

  Optional<PackageInfo> callerInfo() {
    return caller == null ? Optional.empty() : pm().getPackageInfo(caller);
  }

  int callerTargetSdk() {
    return callerInfo()
        .flatMap(PackageInfo::manifest)
        .map(ParsedPackage::targetSdkVersion)
        .orElse(0);
  }

  boolean callerHolds(String permission) {
    return caller != null && pm().checkPermission(permission, caller);
  }

  boolean isRestricted(String restriction) {
    return device.state().isRestricted(userId, restriction);
  }

  void log(char priority, String message) {
    device.context().log().print(priority, TAG, message);
  }
}
