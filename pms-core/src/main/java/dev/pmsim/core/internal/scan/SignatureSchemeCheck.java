package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.platform.internal.Rule.SYSTEM_APPS_NEED_V2;
import static dev.pmsim.platform.internal.Rule.V2_SIGNATURE_FOR_TARGET_30;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SignatureScheme;

/** An app that targets Android 11 cannot rest on a JAR signature alone. */
final class SignatureSchemeCheck implements Check<Candidate> {
  private static final int R = 30;

  @Override
  public String name() {
    return "signature scheme";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(V2_SIGNATURE_FOR_TARGET_30);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    int target = candidate.manifest().targetSdkVersion();
    // A framework that the user brought from another release must still boot.
    boolean exempt =
        candidate.placement().inImage()
            && (!candidate.has(SYSTEM_APPS_NEED_V2)
                || candidate.name().equals(PackageState.PLATFORM_PACKAGE));
    if (target >= R && candidate.signing().scheme() == SignatureScheme.V1 && !exempt) {
      throw new PackageManagerException(
          INSTALL_PARSE_FAILED_NO_CERTIFICATES,
          "No signature found in package of version 2 or newer for package " + candidate.name(),
          Reason.of("targets API 30 or later, but has only a v1 signature")
              .with("targetSdkVersion", target)
              .at(V2_SIGNATURE_FOR_TARGET_30.levels())
              .advise("Sign it with apksigner, after zipalign."));
    }
  }
}
