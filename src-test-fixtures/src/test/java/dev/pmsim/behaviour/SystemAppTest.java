package dev.pmsim.behaviour;

import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Element.element;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.BootReport;
import dev.pmsim.core.Device;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.SystemImage;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.util.List;

class SystemAppTest {
  private static final String NAME = "com.example.clock";
  private static final Apk CLOCK = apk(NAME);
  private static final String ALARMS = "/data/data/" + NAME + "/alarms.txt";

  @DeviceTest(api = {10, 23, 28, 34})
  void anOlderImageLeavesTheUpdateInPlace(Device device) throws IOException {
    updatedFrom(device, 1, 5);

    ota(device, CLOCK.version(2));

    assertThat(device).hasPackage(NAME).atVersion(5).isUpdatedSystemApp();
    assertThat(
            device
                .packageManager()
                .getPackageInfo(NAME, QueryFlag.MATCH_FACTORY_ONLY)
                .orElseThrow())
        .atVersion(2);
    assertThat(device.uninstall(NAME)).succeeded();
    assertThat(device).hasPackage(NAME).atVersion(2).hasCodeUnder("/system/app");
    assertThat(device).doesNotHaveFile(ALARMS).hasFile("/data/data/" + NAME).ownedBy(10_000);
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void aNewerImageReplacesTheUpdateAndKeepsItsData(Device device) throws IOException {
    updatedFrom(device, 1, 2);

    ota(device, CLOCK.version(3));

    assertThat(device).hasPackage(NAME).atVersion(3).hasCodeUnder("/system/app").withUid(10_000);
    assertThat(device).hasFile(ALARMS);
    assertThat(device.files().list("/data/app")).isEmpty();
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void removingAnUpdateOfTheImagesVersionKeepsTheData(Device device) throws IOException {
    updatedFrom(device, 2, 2);

    assertThat(device.uninstall(NAME)).succeeded();

    assertThat(device).hasPackage(NAME).hasCodeUnder("/system/app");
    assertThat(device).hasFile(ALARMS);
  }

  @DeviceTest(api = {23, 28, 34})
  void aSystemAppOfAnotherSignerEvictsTheUserAppAndItsDataIsKeptAside(Device device)
      throws IOException {
    device.install(CLOCK.version(9).signedBy("other"));
    device.files().write(ALARMS, "seven");

    BootReport boot = ota(device, CLOCK);

    assertThat(device).hasPackage(NAME).atVersion(1).isSystem();
    assertThat(device).doesNotHaveFile(ALARMS);
    assertThat(device.files().list("/data/app")).isEmpty();
    assertThat(boot.keptAside()).singleElement().asString().contains("/data/data/" + NAME);
  }

  @DeviceTest(api = {23, 28, 34})
  void aUserAppThatIsNewerBecomesTheUpdateOfANewSystemApp(Device device) {
    device.install(CLOCK.version(9));

    ota(device, CLOCK);
    device.reboot();

    assertThat(device).hasPackage(NAME).atVersion(9).isUpdatedSystemApp();
  }

  @DeviceTest(api = {10, 28})
  void anImageMayChangeAnAppsSigner(Device device) throws IOException {
    ota(device, CLOCK);
    device.files().write(ALARMS, "seven");

    ota(device, CLOCK.signedBy("other"));

    assertThat(device).hasPackage(NAME).signedBy("other");
    assertThat(device).hasFile(ALARMS);
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void aRenamedAppKeepsItsNameDataAndPermissions(Device device) throws IOException {
    ota(device, CLOCK);
    device
        .systemImage()
        .putApp(
            "/system/app",
            "Timer",
            apk("com.example.timer").permission("com.example.RING", "normal"));
    device.reboot();
    device.files().write(ALARMS, "seven");
    Apk renamed =
        apk("com.example.deskclock")
            .inManifest(
                element("original-package").name(NAME),
                element("adopt-permissions").name("com.example.timer"))
            .permission("com.example.RING", "normal")
            .usesPermission("com.example.RING");

    device.reboot();
    device.systemImage().removeApp("/system/app", "Timer");
    device.systemImage().removeApp("/system/app", "Clock");
    device.systemImage().putApp("/system/app", "DeskClock", renamed);
    device.reboot();

    PackageManager pm = device.packageManager();
    assertThat(pm.getInstalledPackages())
        .extracting(PackageInfo::packageName)
        .containsExactly("android", NAME);
    assertThat(pm.canonicalToCurrentPackageNames(List.of("com.example.deskclock", "a.b")))
        .containsExactly(NAME, "a.b");
    assertThat(pm.currentToCanonicalPackageNames(List.of(NAME)))
        .containsExactly("com.example.deskclock");
    assertThat(device).hasPackage(NAME).isGranted("com.example.RING");
    assertThat(device.install(renamed.version(2), REPLACE)).succeeded();
    device.reboot();
    assertThat(device).hasPackage(NAME).atVersion(2).isUpdatedSystemApp();
    assertThat(device).hasFile(ALARMS);
  }

  @DeviceTest(api = {23, 28, 34})
  void anUpdateGetsOnlyThePrivilegesThatTheImagesCopyAskedFor(Device device) {
    String install = "android.permission.INSTALL_PACKAGES";
    String delete = "android.permission.DELETE_PACKAGES";
    device.systemImage().putApp("/system/priv-app", "Clock", CLOCK.usesPermission(install));
    device.reboot();

    device.install(CLOCK.version(2).usesPermission(install, delete), REPLACE);
    device.reboot();

    assertThat(device).hasPackage(NAME).isPrivileged().isGranted(install).isNotGranted(delete);
  }

  @DeviceTest(api = 28)
  void aDeviceWithoutItsFrameworkRefusesToBootAndLosesNothing(Device device) throws IOException {
    updatedFrom(device, 1, 2);
    SystemImage image = device.systemImage();
    String framework = "/system/framework/framework-res.apk";
    byte[] whole = device.files().readBytes(framework);
    image.putFile(framework, new byte[] {1});

    assertThatThrownBy(device::reboot).hasMessageContaining(framework);

    image.putFile(framework, whole);
    device.reboot();
    assertThat(device).hasPackage(NAME).atVersion(2);
    assertThat(device).hasFile(ALARMS);
  }

  private static void updatedFrom(Device device, int image, int update) throws IOException {
    ota(device, CLOCK.version(image));
    assertThat(device.install(CLOCK.version(update), REPLACE)).succeeded();
    device.files().write(ALARMS, "seven");
  }

  private static BootReport ota(Device device, Apk clock) {
    device.systemImage().putApp("/system/app", "Clock", clock);
    return device.reboot();
  }
}
