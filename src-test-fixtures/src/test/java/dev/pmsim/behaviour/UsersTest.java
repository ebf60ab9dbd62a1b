package dev.pmsim.behaviour;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Filter.launcher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.UserManager;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;

class UsersTest {
  private static final String NAME = "com.example.notes";
  private static final String CAMERA = "android.permission.CAMERA";
  private static final Apk NOTES = apk(NAME).usesPermission(CAMERA).activity(".Main", launcher());

  @DeviceTest(api = {17, 23, 28, 34})
  void aNewUserHasTheSystemAppsAndCanBeGivenAnothersApp(Device device) {
    device.systemImage().putApp("/system/app", "Clock", apk("com.example.clock"));
    device.reboot();
    device.install(NOTES);
    int id = users(device).createUser("Guest").orElseThrow().id();
    PackageManager guest = device.packageManager().forUser(id);
    assertThat(guest.getInstalledPackages())
        .extracting(PackageInfo::packageName)
        .containsExactly("android", "com.example.clock");

    assertThat(guest.installExistingPackage(NAME)).succeeded();
    device.reboot();

    assertThat(guest.getApplicationInfo(NAME).orElseThrow().uid()).isEqualTo(1_010_001);
    assertThat(device).hasFile("/data/user/10/" + NAME).ownedBy(1_010_001);
    assertThat(guest.installExistingPackage("no.such")).failedWith(INSTALL_FAILED_INVALID_URI);
  }

  @DeviceTest(api = {23, 28, 34})
  void eachUserHasItsOwnState(Device device) {
    PackageManager owner = device.packageManager().asUid(Uids.ROOT);
    PackageManager guest = owner.forUser(users(device).createUser("Guest").orElseThrow().id());
    device.install(NOTES);

    guest.grantRuntimePermission(NAME, CAMERA);
    guest.setApplicationEnabledSetting(NAME, EnabledState.DISABLED_USER);
    device.reboot();

    assertThat(guest.checkPermission(CAMERA, NAME)).isTrue();
    assertThat(guest.getLaunchIntentForPackage(NAME)).isEmpty();
    assertThat(owner.checkPermission(CAMERA, NAME)).isFalse();
    assertThat(owner.getLaunchIntentForPackage(NAME)).isPresent();
  }

  @DeviceTest(api = {17, 23, 28, 34})
  void codeGoesWithItsLastUser(Device device) throws IOException {
    int id = users(device).createUser("Guest").orElseThrow().id();
    device.install(NOTES);

    assertThat(device.packageManager().deletePackage(NAME)).succeeded();
    assertThat(device)
        .doesNotHavePackage(NAME)
        .doesNotHaveFile("/data/data/" + NAME)
        .hasFile("/data/user/10/" + NAME);

    assertThat(users(device).removeUser(id)).isTrue();
    assertThat(device.files().list("/data/app")).isEmpty();
    assertThat(device)
        .doesNotHaveFile("/data/user/10")
        .doesNotHaveFile("/data/system/users/10.xml");
    assertThat(users(device).removeUser(0)).isFalse();
  }

  private static UserManager users(Device device) {
    return device.packageManager().asUid(Uids.ROOT).getUserManager();
  }
}
