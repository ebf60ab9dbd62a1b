package dev.pmsim.screens;

import static dev.pmsim.screens.Screens.CAMERA;
import static dev.pmsim.screens.Screens.FILES;
import static dev.pmsim.screens.Screens.INSTALL_PACKAGES;
import static dev.pmsim.screens.Screens.NOTES;
import static dev.pmsim.screens.Screens.READ_CONTACTS;
import static dev.pmsim.screens.Screens.VIBRATE;
import static dev.pmsim.screens.Screens.VIEW;
import static dev.pmsim.screens.Screens.allow;
import static dev.pmsim.screens.Screens.given;
import static dev.pmsim.screens.Screens.holds;
import static dev.pmsim.screens.Screens.install;
import static dev.pmsim.screens.Screens.installed;
import static dev.pmsim.screens.Screens.notes;
import static dev.pmsim.screens.Screens.preinstall;
import static dev.pmsim.screens.Screens.start;
import static dev.pmsim.screens.Screens.tap;
import static dev.pmsim.testing.Apk.apk;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.screens.ActivityResult;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** What the person is shown before an install. */
class ConfirmationTest {
  private static final Apk LEGACY = notes().targetSdk(10).usesPermission(CAMERA);

  @DeviceTest
  void showsTheLabelAndTheIcon(Device device) {
    Apk apk = notes().versionName("1.2").icon(new byte[] {(byte) 0x89, 'P', 'N', 'G', 7});

    Screen.App app = tap(device, apk).screen().app().orElseThrow();

    assertThat(app.label()).isEqualTo("Notes");
    assertThat(app.packageName()).isEqualTo(NOTES);
    assertThat(app.versionName()).contains("1.2");
    assertThat(app.icon().orElseThrow()).containsExactly(0x89, 'P', 'N', 'G', 7);
  }

  @DeviceTest
  void anIconThatIsNoBitmapOrIsHugeIsLeftOut(Device device) {
    byte[] huge = Arrays.copyOf(new byte[] {(byte) 0x89, 'P', 'N', 'G'}, 3 << 20);
    for (byte[] icon : List.of("<svg onload='x()'/>".getBytes(UTF_8), huge)) {
      Screen.App app = tap(device, apk(NOTES).icon(icon)).screen().app().orElseThrow();

      assertThat(app.icon()).isEmpty();
      assertThat(app.label()).isEqualTo(NOTES);
    }
  }

  @DeviceTest
  void cancellingChangesNothing(Device device) {
    InstallerFlow flow = tap(device, notes());

    assertThat(device.sideEffectsOf(() -> flow.press(Button.CANCEL)).files()).isEmpty();
    assertThat(flow.result().orElseThrow().resultCode()).isEqualTo(ActivityResult.RESULT_CANCELED);
  }

  @DeviceTest(api = {22, 23})
  void listsWhatTheLevelThinksWorthAsking(Device device) {
    Screen screen =
        tap(device, LEGACY.usesPermission(VIBRATE, INSTALL_PACKAGES, "com.example.UNDEFINED"))
            .screen();

    assertThat(screen.message())
        .isEqualTo("Do you want to install this application? It will get access to:");
    assertThat(names(screen.permissions()))
        .isEqualTo(
            holds(Rule.INSTALLER_HIDES_NORMAL_PERMISSIONS, device)
                ? List.of(CAMERA)
                : List.of(CAMERA, VIBRATE));
    assertThat(screen.permissions().get(0).label()).isEqualTo("take pictures and videos");
    assertThat(screen.newPermissions()).isEmpty();
  }

  @DeviceTest(api = {22, 23})
  void listsNoneForAnAppWithRuntimePermissions(Device device) {
    Screen screen = tap(device, LEGACY.targetSdk(23)).screen();

    assertThat(screen.permissions().isEmpty()).isEqualTo(holds(Rule.RUNTIME_PERMISSIONS, device));
    assertThat(screen.message().endsWith("It does not require any special access."))
        .isEqualTo(holds(Rule.RUNTIME_PERMISSIONS, device));
  }

  @DeviceTest(api = {28, 29})
  void laterListsNoneAtAll(Device device) {
    assertThat(tap(device, LEGACY).screen().permissions().isEmpty())
        .isEqualTo(holds(Rule.INSTALLER_LISTS_NO_PERMISSIONS, device));
  }

  @DeviceTest(api = {17, 28})
  void anUpdateMarksTheNewPermissions(Device device) {
    given(device, LEGACY);

    Screen screen = tap(device, LEGACY.version(2).usesPermission(READ_CONTACTS)).screen();

    assertThat(screen.kind()).isEqualTo(Kind.CONFIRM_UPDATE);
    assertThat(names(screen.permissions())).contains(CAMERA, READ_CONTACTS);
    assertThat(names(screen.newPermissions())).contains(READ_CONTACTS).doesNotContain(CAMERA);
  }

  @DeviceTest(api = 23)
  void aSharedUserBringsItsMembersPermissions(Device device) {
    given(device, apk(FILES).sharedUser("com.example.suite").usesPermission(READ_CONTACTS));

    assertThat(names(tap(device, LEGACY.sharedUser("com.example.suite")).screen().permissions()))
        .contains(CAMERA, READ_CONTACTS);
  }

  @DeviceTest(api = {10, 16, 17, 28})
  void anUpdateOfASystemAppSaysSo(Device device) {
    preinstall(device, "/system/app", notes());

    InstallerFlow flow = tap(device, notes().version(2));

    if (holds(Rule.INSTALLER_REPLACE_DIALOG, device)) {
      assertThat(flow.screen().kind()).isEqualTo(Kind.REPLACE);
      assertThat(flow.screen().message()).startsWith("This is a system app");
    } else {
      assertThat(flow.screen().kind()).isEqualTo(Kind.CONFIRM_SYSTEM_UPDATE);
      assertThat(flow.screen().message()).contains("this built-in application");
    }
    assertThat(install(flow).kind()).isEqualTo(Kind.INSTALLED);
    assertThat(installed(device, NOTES).orElseThrow().applicationInfo().isUpdatedSystemApp())
        .isTrue();
  }

  @DeviceTest(api = 16)
  void aCallerMaySkipTheQuestionAboutReplacing(Device device) throws IOException {
    given(device, notes());
    Intent intent = VIEW.withExtra(InstallerApp.EXTRA_ALLOW_REPLACE, true);

    assertThat(allow(start(device, InstallerApp.on(device), intent, notes())).screen().kind())
        .isEqualTo(Kind.CONFIRM_INSTALL);
  }

  @DeviceTest(api = {30, 31})
  void anUpdatesButton(Device device) {
    given(device, notes());

    Screen screen = tap(device, notes().version(2)).screen();

    boolean brief = holds(Rule.INSTALLER_UPDATE_BUTTON, device);
    assertThat(screen.label(Button.INSTALL)).isEqualTo(brief ? "Update" : "Install");
    assertThat(screen.message())
        .endsWith(brief ? "update this app?" : "Your existing data will not be lost.");
  }

  @DeviceTest(api = 23)
  void anAppThatLeftItsDataIsInstalledOverIt(Device device) {
    given(device, notes());
    device.uninstall(NOTES, DeleteFlag.KEEP_DATA);

    assertThat(install(tap(device, notes())).kind()).isEqualTo(Kind.INSTALLED);
  }

  private static List<String> names(List<Screen.Access> permissions) {
    return permissions.stream().map(Screen.Access::permission).toList();
  }
}
