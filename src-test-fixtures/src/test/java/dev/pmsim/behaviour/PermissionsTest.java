package dev.pmsim.behaviour;

import static dev.pmsim.core.InstallFlag.GRANT_PERMISSIONS;
import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;

class PermissionsTest {
  private static final String INTERNET = "android.permission.INTERNET";
  private static final String CAMERA = "android.permission.CAMERA";
  private static final String SECRET = "com.example.SECRET";

  @DeviceTest(api = {10, 23, 28, 34})
  void aSignaturePermissionFollowsTheKeyAndGoesWithItsOwner(Device device) {
    device.install(apk("com.example.owner").permission(SECRET, "signature"));
    device.install(apk("com.example.friend").usesPermission(SECRET));
    device.install(apk("com.example.stranger").usesPermission(SECRET).signedBy("other"));
    device.reboot();
    assertThat(device).hasPackage("com.example.friend").isGranted(SECRET);
    assertThat(device).hasPackage("com.example.stranger").isNotGranted(SECRET);

    device.uninstall("com.example.owner");

    assertThat(device).hasPackage("com.example.friend").isNotGranted(SECRET);
  }

  @DeviceTest(api = {23, 28, 34})
  void aRuntimeGrantOutlastsAnUpdateAndABootButNotClearedData(Device device) {
    Apk scanner = apk("com.example.scanner").usesPermission(CAMERA, INTERNET);
    device.install(scanner, GRANT_PERMISSIONS);
    device.install(scanner.version(2), REPLACE);
    device.reboot();
    assertThat(device).hasPackage("com.example.scanner").isGranted(CAMERA);

    device.packageManager().clearApplicationUserData("com.example.scanner");

    assertThat(device).hasPackage("com.example.scanner").isGranted(INTERNET).isNotGranted(CAMERA);
  }

  @DeviceTest(api = {10, 28})
  void theImagesFilesGiveGidsFeaturesAndLibraries(Device device) {
    device
        .systemImage()
        .putFile(
            "/system/etc/permissions/maps.xml",
            """
        <permissions>
          <library name="com.example.maps" file="/system/framework/maps.jar"/>
          <feature name="com.example.compass"/>
        </permissions>"""
                .getBytes(UTF_8));
    device.reboot();

    assertThat(
            device.install(
                apk("com.example.atlas").usesLibrary("com.example.maps").usesPermission(INTERNET)))
        .succeeded();

    PackageInfo atlas = device.packageManager().getPackageInfo("com.example.atlas").orElseThrow();
    assertThat(atlas.gids()).contains(3003);
    assertThat(atlas.applicationInfo().sharedLibraryFiles()).contains("/system/framework/maps.jar");
    assertThat(device.packageManager().getSystemAvailableFeatures())
        .containsKey("com.example.compass");
  }

  @DeviceTest(api = {10, 28})
  void membersOfASharedUserPoolTheirPermissions(Device device) {
    device.install(apk("com.example.a").sharedUser("com.example.suite").usesPermission(INTERNET));
    device.install(apk("com.example.b").sharedUser("com.example.suite"));
    assertThat(device.packageManager().checkPermission(INTERNET, "com.example.b")).isTrue();

    device.uninstall("com.example.a");

    assertThat(device.packageManager().checkPermission(INTERNET, "com.example.b")).isFalse();
  }
}
