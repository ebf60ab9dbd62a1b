package dev.pmsim.rules;

import static dev.pmsim.core.InstallFlag.ALLOW_DOWNGRADE;
import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ALREADY_EXISTS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERSION_DOWNGRADE;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import org.junit.jupiter.api.Test;

/** Who may install a lower version over a higher one. */
class DowngradeRulesTest {
  private static final Apk NEWER = APP.version(2);
  private static final InstallOptions FORCED = InstallOptions.of(REPLACE, ALLOW_DOWNGRADE);

  @Test
  void aLowerVersionIsRefused() {
    across(Rule.DOWNGRADE_CHECK)
        .expect(
            INSTALL_FAILED_VERSION_DOWNGRADE,
            INSTALL_SUCCEEDED,
            phone -> phone.having(NEWER).update(APP).code());
  }

  @Test
  void aLowerRevisionIsRefused() {
    across(Rule.DOWNGRADE_BY_REVISION)
        .expect(
            INSTALL_FAILED_VERSION_DOWNGRADE,
            INSTALL_SUCCEEDED,
            phone -> phone.having(APP.manifestAttribute("revisionCode", 1)).update(APP).code());
  }

  @Test
  void askingIsNotEnoughForAReleaseApp() {
    across(Rule.DOWNGRADE_NEEDS_DEBUGGABLE)
        .among(Rule.DOWNGRADE_CHECK)
        .outside(Rule.DOWNGRADE_BY_SHELL)
        .expect(
            INSTALL_FAILED_VERSION_DOWNGRADE,
            INSTALL_SUCCEEDED,
            phone -> phone.having(NEWER).shell().install(APP, FORCED).code());
  }

  @DeviceTest(api = {24, 28, 34})
  void itIsTheInstalledAppThatMustBeDebuggable(Device device) {
    Phone phone = new Phone(device).having(NEWER);
    assertThat(phone.shell().install(APP.debuggable(), FORCED).code())
        .isEqualTo(INSTALL_FAILED_VERSION_DOWNGRADE);
    assertThat(phone.having(NEWER.debuggable()).shell().install(APP, FORCED).code())
        .isEqualTo(INSTALL_SUCCEEDED);
  }

  @Test
  void theCheckRunsWithoutReplace() {
    across(Rule.DOWNGRADE_NEEDS_DEBUGGABLE)
        .expect(
            INSTALL_FAILED_VERSION_DOWNGRADE,
            INSTALL_FAILED_ALREADY_EXISTS,
            phone -> phone.having(NEWER).install(APP).code());
  }

  @Test
  void theCheckRunsAgainstAPackageWhoseDataWasKept() {
    across(Rule.DOWNGRADE_NEEDS_DEBUGGABLE)
        .expect(
            INSTALL_FAILED_VERSION_DOWNGRADE,
            INSTALL_SUCCEEDED,
            phone -> {
              phone.having(NEWER).device().uninstall(NOTES, DeleteFlag.KEEP_DATA);
              return phone.update(APP).code();
            });
  }

  @Test
  void rootMayDowngradeAnyApp() {
    across(Rule.DOWNGRADE_BY_SYSTEM)
        .among(Rule.DOWNGRADE_NEEDS_DEBUGGABLE)
        .expect(
            INSTALL_SUCCEEDED,
            INSTALL_FAILED_VERSION_DOWNGRADE,
            phone -> phone.having(NEWER).root().install(APP, FORCED).code());
  }

  @Test
  void theShellMayDowngradeAnyApp() {
    across(Rule.DOWNGRADE_BY_SHELL)
        .among(Rule.DOWNGRADE_NEEDS_DEBUGGABLE)
        .expect(
            INSTALL_SUCCEEDED,
            INSTALL_FAILED_VERSION_DOWNGRADE,
            phone -> phone.having(NEWER).shell().install(APP, FORCED).code());
  }

  @Test
  void notEvenRootGoesBelowTheImage() {
    across(Rule.DOWNGRADE_FLOOR_IS_FACTORY)
        .among(Rule.DOWNGRADE_BY_SYSTEM)
        .expect(
            INSTALL_FAILED_VERSION_DOWNGRADE,
            INSTALL_SUCCEEDED,
            phone -> phone.preinstalled(NEWER).root().install(APP, FORCED).code());
  }

  @Test
  void theRefusalNamesBothVersions() {
    across(Rule.DOWNGRADE_EXPLAINED)
        .among(Rule.DOWNGRADE_CHECK)
        .expect(
            "Downgrade detected: Update version code 1 is older than current 2",
            "",
            phone -> phone.having(NEWER).update(APP).message());
  }
}
