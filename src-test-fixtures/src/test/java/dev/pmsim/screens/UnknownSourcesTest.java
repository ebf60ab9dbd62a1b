package dev.pmsim.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_USER_RESTRICTED;
import static dev.pmsim.screens.Screens.FILES;
import static dev.pmsim.screens.Screens.INSTALL_PACKAGES;
import static dev.pmsim.screens.Screens.NOTES;
import static dev.pmsim.screens.Screens.REQUEST_INSTALL_PACKAGES;
import static dev.pmsim.screens.Screens.VIEW;
import static dev.pmsim.screens.Screens.fileManager;
import static dev.pmsim.screens.Screens.fileOf;
import static dev.pmsim.screens.Screens.given;
import static dev.pmsim.screens.Screens.holds;
import static dev.pmsim.screens.Screens.install;
import static dev.pmsim.screens.Screens.installed;
import static dev.pmsim.screens.Screens.notes;
import static dev.pmsim.screens.Screens.preinstall;
import static dev.pmsim.screens.Screens.privileged;
import static dev.pmsim.screens.Screens.start;
import static dev.pmsim.screens.Screens.tap;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.Uids;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;

/** What stands between a file and the confirmation. */
class UnknownSourcesTest {
  private static final Intent TRUST_ME =
      VIEW.withExtra(InstallerApp.EXTRA_NOT_UNKNOWN_SOURCE, true);

  @DeviceTest(api = {10, 25, 26})
  void theDevicesSwitchCountsUntilSourcesAreTrustedOneByOne(Device device) {
    boolean perSource = holds(Rule.INSTALLER_TRUSTS_PER_SOURCE, device);
    assertThat(firstScreen(InstallerApp.on(device)))
        .isEqualTo(perSource ? Kind.ANONYMOUS_SOURCE : Kind.SOURCE_BLOCKED);

    device.settings().put(DeviceSettings.INSTALL_NON_MARKET_APPS, "1");

    assertThat(firstScreen(InstallerApp.on(device)))
        .isEqualTo(perSource ? Kind.ANONYMOUS_SOURCE : Kind.CONFIRM_INSTALL);
  }

  @DeviceTest(api = 23)
  void onlyAllowTurnsTheSwitchOn(Device device) {
    InstallerFlow flow = InstallerApp.on(device).open(fileOf(notes()));
    assertThat(flow.press(Button.SETTINGS).kind()).isEqualTo(Kind.SOURCE_SETTINGS);
    assertThat(device.settings().get(DeviceSettings.INSTALL_NON_MARKET_APPS)).isEmpty();

    assertThat(flow.press(Button.ALLOW).kind()).isEqualTo(Kind.CONFIRM_INSTALL);
    assertThat(device.settings().get(DeviceSettings.INSTALL_NON_MARKET_APPS)).contains("1");
  }

  @DeviceTest(api = {26, 34})
  void aSourceIsTrustedOnItsOwnUntilItIsUninstalled(Device device) {
    given(device, fileManager());
    given(device, apk("com.example.browser").usesPermission(REQUEST_INSTALL_PACKAGES));
    InstallerApp fromFiles = InstallerApp.on(device).calledBy(FILES);
    assertThat(fromFiles.open(fileOf(notes())).screen().title()).isEqualTo("Files");

    fromFiles.allowUnknownSource(true);
    device.reboot();

    assertThat(firstScreen(fromFiles)).isEqualTo(Kind.CONFIRM_INSTALL);
    assertThat(firstScreen(InstallerApp.on(device).calledBy("com.example.browser")))
        .isEqualTo(Kind.SOURCE_BLOCKED);

    device.uninstall(FILES);
    given(device, fileManager());
    assertThat(firstScreen(fromFiles)).isEqualTo(Kind.SOURCE_BLOCKED);
  }

  @DeviceTest(api = 26)
  void aModernSourceMustRequestThePermission(Device device) {
    given(device, apk(FILES).targetSdk(26));
    given(device, apk("com.example.old").targetSdk(25));

    Screen refused = InstallerApp.on(device).calledBy(FILES).open(fileOf(notes())).screen();

    assertThat(refused.kind()).isEqualTo(Kind.CLOSED);
    assertThat(refused.reason().orElseThrow().summary()).contains(REQUEST_INSTALL_PACKAGES);
    assertThat(firstScreen(InstallerApp.on(device).calledBy("com.example.old")))
        .isEqualTo(Kind.SOURCE_BLOCKED);
  }

  @DeviceTest(api = {23, 24, 25, 26})
  void whetherTheSourceOrTheFileIsLookedAtFirst(Device device) {
    Screen screen = InstallerApp.on(device).open(fileOf(notes().truncated())).screen();

    assertThat(screen.kind())
        .isEqualTo(
            holds(Rule.INSTALLER_CHECKS_SOURCE_FIRST, device)
                ? Kind.SOURCE_BLOCKED
                : Kind.PARSE_ERROR);
  }

  @DeviceTest(api = {21, 22, 28, 34})
  void anAdminsBarBeatsTheSwitch(Device device) {
    device.settings().put(DeviceSettings.INSTALL_NON_MARKET_APPS, "1");
    restrict(device, UserManager.DISALLOW_INSTALL_UNKNOWN_SOURCES);

    InstallerFlow flow = InstallerApp.on(device).open(fileOf(notes()));

    if (holds(Rule.INSTALLER_ADMIN_DIALOG, device)) {
      assertThat(flow.screen().kind()).isEqualTo(Kind.RESTRICTED);
      assertThat(flow.screen().buttons()).containsExactly(Button.OK);
    } else {
      assertThat(flow.press(Button.SETTINGS).isEnabled(Button.ALLOW)).isFalse();
      assertThatThrownBy(() -> flow.press(Button.ALLOW)).hasMessageContaining("disabled");
    }
    assertThat(flow.screen().reason().orElseThrow().summary())
        .contains("no_install_unknown_sources");
  }

  @DeviceTest(api = {26, 27})
  void aUserWhoMayNotInstallIsStoppedSoonerOrLater(Device device) {
    restrict(device, UserManager.DISALLOW_INSTALL_APPS);

    InstallerFlow flow = tap(device, notes());

    if (holds(Rule.INSTALLER_CHECKS_INSTALL_RESTRICTION, device)) {
      assertThat(flow.screen().message()).isEqualTo("This user is not allowed to install apps");
    } else {
      assertThat(install(flow).failure()).contains(INSTALL_FAILED_USER_RESTRICTED);
    }
    assertThat(installed(device, NOTES)).isEmpty();
  }

  @DeviceTest(api = {13, 14, 23, 28})
  void aPrivilegedAppMaySayThatItIsNoUnknownSource(Device device) throws IOException {
    preinstall(device, privileged(device), fileManager());
    InstallerApp installer = InstallerApp.on(device).calledBy(FILES);

    assertThat(start(device, installer, VIEW, notes()).screen().kind())
        .isEqualTo(Kind.SOURCE_BLOCKED);
    assertThat(start(device, installer, TRUST_ME, notes()).screen().kind())
        .isEqualTo(
            holds(Rule.INSTALLER_TAKES_REQUESTS, device)
                ? Kind.CONFIRM_INSTALL
                : Kind.SOURCE_BLOCKED);
  }

  @DeviceTest
  void aMereSystemAppMayNot(Device device) throws IOException {
    preinstall(device, "/system/app", fileManager());

    assertThat(
            start(device, InstallerApp.on(device).calledBy(FILES), TRUST_ME, notes())
                .screen()
                .kind())
        .isEqualTo(Kind.SOURCE_BLOCKED);
  }

  @DeviceTest(api = {33, 34})
  void whatAStoreIsSpared(Device device) throws IOException {
    boolean vetsFirst = holds(Rule.INSTALLER_VETS_CALLER_FIRST, device);
    preinstall(device, "/system/priv-app", fileManager().usesPermission(INSTALL_PACKAGES));
    InstallerApp installer = InstallerApp.on(device).calledBy(FILES);
    assertThat(firstScreen(installer))
        .isEqualTo(vetsFirst ? Kind.CONFIRM_INSTALL : Kind.SOURCE_BLOCKED);

    restrict(device, UserManager.DISALLOW_INSTALL_UNKNOWN_SOURCES);

    assertThat(start(device, installer, TRUST_ME, notes()).screen().kind())
        .isEqualTo(vetsFirst ? Kind.RESTRICTED : Kind.CONFIRM_INSTALL);
  }

  private static Kind firstScreen(InstallerApp installer) {
    return installer.open(fileOf(notes())).screen().kind();
  }

  private static void restrict(Device device, String restriction) {
    device
        .packageManager()
        .asUid(Uids.SYSTEM)
        .getUserManager()
        .setUserRestriction(0, restriction, true);
  }
}
