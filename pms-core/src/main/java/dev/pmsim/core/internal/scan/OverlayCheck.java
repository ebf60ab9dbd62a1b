package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INTERNAL_ERROR;
import static dev.pmsim.platform.internal.Rule.MODERN_OVERLAY_EXEMPT;
import static dev.pmsim.platform.internal.Rule.OVERLAY_NEEDS_PLATFORM_KEY;
import static dev.pmsim.platform.internal.Rule.STATIC_OVERLAY_NEEDS_IMAGE;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.Overlay;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SigningDetails;

/** An overlay changes another app's resources, so not just anybody may install one. */
final class OverlayCheck implements Check<Candidate> {
  private static final int Q = 29;

  @Override
  public String name() {
    return "overlay";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(OVERLAY_NEEDS_PLATFORM_KEY);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    Overlay overlay = candidate.manifest().overlay();
    if (overlay == null || candidate.placement().isSystem()) {
      return;
    }
    String subject = "Overlay " + candidate.name();
    if (overlay.isStatic() && candidate.has(STATIC_OVERLAY_NEEDS_IMAGE)) {
      throw new PackageManagerException(
          INSTALL_FAILED_INTERNAL_ERROR,
          subject + " is static but not pre-installed.",
          Reason.of("is a static overlay")
              .at(STATIC_OVERLAY_NEEDS_IMAGE.levels())
              .advise("Remove android:isStatic, or put it in /vendor/overlay."));
    }
    boolean targetCounts = candidate.has(MODERN_OVERLAY_EXEMPT);
    SigningDetails platformKey =
        candidate.state().settings.require(PackageState.PLATFORM_PACKAGE).signing();
    if (!platformKey.signaturesMatchExactly(candidate.signing())
        && !(targetCounts && candidate.manifest().targetSdkVersion() >= Q)) {
      throw new PackageManagerException(
          INSTALL_FAILED_INTERNAL_ERROR,
          subject
              + (targetCounts
                  ? " must target Q or later, or be signed with the platform certificate"
                  : " must be signed with the platform certificate."),
          Reason.of("is an overlay without the platform's signature")
              .with("the platform", Signers.describe(platformKey))
              .with("this package", Signers.describe(candidate.signing()))
              .at(OVERLAY_NEEDS_PLATFORM_KEY.levels())
              .advise(
                  targetCounts ? "Target API 29 or later." : "Sign it with the platform's key."));
    }
  }
}
