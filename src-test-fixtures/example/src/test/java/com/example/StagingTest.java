package com.example;

import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.testing.DeviceTest;

/** Bringing a device into the state that a test is about. */
class StagingTest {
  @DeviceTest(api = {23, 34})
  void aSystemUpdateOvertakesAnAppsUpdate(Device device) {
    var clock = apk("com.example.clock");
    device.systemImage().putApp("/system/app", "Clock", clock.version(1));
    device.reboot();
    device.install(clock.version(2), REPLACE);
    assertThat(device).hasPackage("com.example.clock").atVersion(2).isUpdatedSystemApp();

    device.systemImage().putApp("/system/app", "Clock", clock.version(3));
    device.reboot();
    assertThat(device).hasPackage("com.example.clock").atVersion(3).hasCodeUnder("/system/app");
  }

  @DeviceTest(api = 23)
  void aPrivilegedStoreInstallsSilently(Device device) {
    var store = apk("com.example.store").usesPermission("android.permission.INSTALL_PACKAGES");
    device.systemImage().putApp("/system/priv-app", "Store", store);
    device.reboot();

    var asStore = device.packageManager().asPackage("com.example.store");
    assertThat(asStore.install(apk("com.example.notes"))).succeeded();
    assertThat(device).hasPackage("com.example.notes").installedBy("com.example.store");
  }
}
