package dev.pmsim.rules;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERIFICATION_FAILURE;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Sides.across;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.Filter;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Whether a verifier is asked, and how long it is waited for. */
class VerificationRulesTest {
  @Test
  void aVerifierCanRejectAnInstall() {
    across(Rule.PACKAGE_VERIFICATION)
        .expect(
            INSTALL_FAILED_VERIFICATION_FAILURE,
            INSTALL_SUCCEEDED,
            phone -> {
              phone.device().setVerifier(request -> PackageVerifier.Verdict.REJECT);
              return phone.install(APP).code();
            });
  }

  @Test
  void aSilentVerifierIsTakenToAllow() {
    across(Rule.SHORT_VERIFICATION_TIMEOUT)
        .among(Rule.PACKAGE_VERIFICATION)
        .expect(
            "INSTALL_SUCCEEDED after 10 s",
            "INSTALL_FAILED_VERIFICATION_TIMEOUT after 60 s",
            phone -> {
              CompletableFuture<InstallResult> result = new CompletableFuture<>();
              phone.device().setVerifier(request -> PackageVerifier.Verdict.NO_ANSWER);
              phone.shell().installPackage(APP, InstallOptions.of(), result::complete);
              phone.device().awaitIdle();
              for (int seconds = 0; seconds <= 60; seconds++) {
                if (result.isDone()) {
                  return result.get().code().name() + " after " + seconds + " s";
                }
                phone.device().advanceClock(Duration.ofSeconds(1));
              }
              return "still waiting";
            });
  }

  @Test
  void aSettingTurnsVerificationOff() {
    across(Rule.VERIFIER_CAN_BE_OFF)
        .expect(
            INSTALL_SUCCEEDED,
            INSTALL_FAILED_VERIFICATION_FAILURE,
            phone -> {
              phone.device().setVerifier(request -> PackageVerifier.Verdict.REJECT);
              phone.device().settings().put(DeviceSettings.PACKAGE_VERIFIER_ENABLE, "0");
              return phone.install(APP).code();
            });
  }

  @Test
  void theVerifierHearsOfUpdates() {
    Apk verifier =
        OTHER
            .platformSigned()
            .usesPermission("android.permission.PACKAGE_VERIFICATION_AGENT")
            .receiver(
                ".Verify",
                Filter.filter(Intent.ACTION_PACKAGE_NEEDS_VERIFICATION)
                    .mimeType("application/vnd.android.package-archive"));
    across(Rule.VERIFIER_GETS_COPIES)
        .onlyWith(
            phone -> {
              phone
                  .having(APP)
                  .preinstalled(verifier)
                  .device()
                  .setVerifier(request -> PackageVerifier.Verdict.ALLOW);
              return phone.broadcastsOf(() -> phone.having(APP)).stream()
                  .map(Broadcast::intent)
                  .anyMatch(
                      intent ->
                          Intent.ACTION_PACKAGE_REPLACED.equals(intent.action())
                              && OTHER.packageName().equals(intent.packageName()));
            });
  }
}
