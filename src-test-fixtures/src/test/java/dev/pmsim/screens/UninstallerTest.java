package dev.pmsim.screens;

import static dev.pmsim.screens.Screens.FILES;
import static dev.pmsim.screens.Screens.NOTES;
import static dev.pmsim.screens.Screens.given;
import static dev.pmsim.screens.Screens.holds;
import static dev.pmsim.screens.Screens.installed;
import static dev.pmsim.screens.Screens.notes;
import static dev.pmsim.screens.Screens.preinstall;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.screens.ActivityResult;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.DeviceTest;
import java.util.ArrayList;
import java.util.List;

class UninstallerTest {
  private static final Intent DELETE = Intent.of(Intent.ACTION_DELETE).withData("package:" + NOTES);

  @DeviceTest(api = {10, 23, 28, 34})
  void uninstallsOnlyAfterOk(Device device) {
    given(device, notes());
    InstallerApp.on(device).start(DELETE).press(Button.CANCEL);
    InstallerFlow flow = InstallerApp.on(device).start(DELETE);
    assertThat(flow.screen().title()).isEqualTo("Notes");
    assertThat(installed(device, NOTES)).isPresent();

    assertThat(flow.press(Button.OK).kind()).isEqualTo(Kind.UNINSTALLED);

    assertThat(installed(device, NOTES)).isEmpty();
    assertThat(device.files().exists("/data/data/" + NOTES)).isFalse();
  }

  @DeviceTest(api = {10, 23, 28})
  void anUpdatedSystemAppGoesBackToTheFactoryVersionAndNoFurther(Device device) {
    preinstall(device, "/system/app", notes());
    device.install(notes().version(2), InstallFlag.REPLACE);
    InstallerFlow flow = InstallerApp.on(device).start(DELETE);
    assertThat(flow.screen().message()).contains("factory version");

    flow.press(Button.OK);
    Screen again = InstallerApp.on(device).start(DELETE).press(Button.OK);

    assertThat(again.kind()).isEqualTo(Kind.UNINSTALL_FAILED);
    assertThat(again.reason()).isPresent();
    assertThat(installed(device, NOTES).orElseThrow().versionCode()).isEqualTo(1);
  }

  @DeviceTest
  void anUnknownAppIsNotFound(Device device) {
    InstallerFlow flow = InstallerApp.on(device).start(DELETE);

    assertThat(flow.screen().kind()).isEqualTo(Kind.APP_NOT_FOUND);
    flow.press(Button.OK);
    assertThat(flow.result().orElseThrow().resultCode())
        .isEqualTo(ActivityResult.RESULT_FIRST_USER);
  }

  @DeviceTest
  void aCallerGetsTheResult(Device device) {
    given(device, notes());
    UserManager users = device.packageManager().asUid(Uids.SYSTEM).getUserManager();
    List<Integer> numbers = new ArrayList<>();

    for (boolean restricted : List.of(true, false)) {
      users.setUserRestriction(0, UserManager.DISALLOW_UNINSTALL_APPS, restricted);
      InstallerFlow flow =
          InstallerApp.on(device).start(DELETE.withExtra(Intent.EXTRA_RETURN_RESULT, true));
      flow.press(Button.OK);
      numbers.add(flow.result().orElseThrow().installResult().orElseThrow());
    }

    assertThat(numbers).containsExactly(-3, 1);
  }

  @DeviceTest
  void otherUsersKeepTheAppUnlessTheOwnerAsksForAll(Device device) {
    PackageManager pm = device.packageManager().asUid(Uids.SYSTEM);
    int guest = pm.getUserManager().createUser("Guest").orElseThrow().id();
    given(device, notes());
    Intent forAll = DELETE.withExtra(InstallerApp.EXTRA_UNINSTALL_ALL_USERS, true);

    InstallerApp.on(device).start(DELETE).press(Button.OK);
    assertThat(pm.forUser(guest).getPackageInfo(NOTES)).isPresent();
    assertThat(InstallerApp.on(device).forUser(guest).start(forAll).screen().kind())
        .isEqualTo(Kind.RESTRICTED);

    InstallerFlow flow = InstallerApp.on(device).start(forAll);
    assertThat(flow.screen().message()).contains("for all users");
    flow.press(Button.OK);
    assertThat(pm.forUser(guest).getPackageInfo(NOTES)).isEmpty();
  }

  @DeviceTest(api = {27, 28})
  void aModernCallerNeedsThePermissionToAsk(Device device) {
    given(device, notes());
    given(device, apk(FILES));
    given(
        device,
        apk("com.example.cleaner").usesPermission("android.permission.REQUEST_DELETE_PACKAGES"));

    assertThat(InstallerApp.on(device).calledBy(FILES).start(DELETE).screen().kind())
        .isEqualTo(
            holds(Rule.UNINSTALLER_NEEDS_PERMISSION, device)
                ? Kind.CLOSED
                : Kind.CONFIRM_UNINSTALL);
    assertThat(
            InstallerApp.on(device).calledBy("com.example.cleaner").start(DELETE).screen().kind())
        .isEqualTo(Kind.CONFIRM_UNINSTALL);
  }
}
