package dev.pmsim.core.internal.storage;

import static dev.pmsim.platform.internal.Rule.SEINFO_HAS_TARGET;
import static dev.pmsim.platform.internal.Rule.SEINFO_MARKS_PRIVILEGED;

import dev.pmsim.core.internal.state.InstalledCode;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;

/** The label that SELinux would choose a package's domain by. Only the label is simulated. */
public final class SeInfo {
  private SeInfo() {}

  public static String of(
      Platform platform, PackageState state, InstalledCode code, ParsedPackage manifest) {
    PackageSetting android = state.settings.get(PackageState.PLATFORM_PACKAGE);
    boolean platformSigned =
        android != null && android.signing().signaturesMatchExactly(code.signing());
    String label = platformSigned ? "platform" : "default";
    if (platform.has(SEINFO_MARKS_PRIVILEGED) && code.isPrivileged()) {
      label += ":privapp";
    }
    return platform.has(SEINFO_HAS_TARGET)
        ? label + ":targetSdkVersion=" + manifest.targetSdkVersion()
        : label;
  }
}
