package com.example;

import static dev.pmsim.content.Intent.ACTION_VIEW;
import static dev.pmsim.content.Intent.CATEGORY_DEFAULT;
import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UPDATE_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Filter.filter;
import static dev.pmsim.testing.Filter.launcher;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.testing.DeviceTest;

/** Each test gets a fresh device for each API level that it names, or else one of API 28. */
class InstallTest {
  @DeviceTest(api = {23, 28, 34})
  void anUpdateWithAnotherKeyIsRefused(Device device) {
    device.install(apk("com.example.notes").version(1));
    var result = device.install(apk("com.example.notes").version(2).signedBy("other"), REPLACE);
    assertThat(result).failedWith(INSTALL_FAILED_UPDATE_INCOMPATIBLE);
    assertThat(device).hasPackage("com.example.notes").atVersion(1);
  }

  @DeviceTest
  void anApkReadsLikeItsManifest(Device device) {
    device.install(
        apk("com.example.maps")
            .label("Maps")
            .usesPermission("android.permission.INTERNET", "android.permission.CAMERA")
            .activity(".Main", launcher())
            .activity(".Place", filter(ACTION_VIEW).category(CATEGORY_DEFAULT).scheme("geo"))
            .nativeLibrary("arm64-v8a", "libtiles.so")
            .withSplits("config.de"));

    assertThat(device)
        .hasPackage("com.example.maps")
        .withSplits("config.de")
        .isGranted("android.permission.INTERNET")
        .isNotGranted("android.permission.CAMERA");
    var place = device.packageManager().resolveActivity(Intent.of(ACTION_VIEW).withData("geo:0,0"));
    assertThat(place.orElseThrow().component().name()).isEqualTo("com.example.maps.Place");
  }

  @DeviceTest(api = 34)
  void brokenApksAreRefused(Device device) {
    var notes = apk("com.example.notes");
    assertThat(device.install(notes.unsigned())).failedWith(INSTALL_PARSE_FAILED_NO_CERTIFICATES);
    assertThat(device.install(notes.tampered())).failedWith(INSTALL_PARSE_FAILED_NO_CERTIFICATES);
    assertThat(device.install(notes.truncated())).failedWith(INSTALL_PARSE_FAILED_NOT_APK);
  }
}
