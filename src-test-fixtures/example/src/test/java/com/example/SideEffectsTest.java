package com.example;

import static dev.pmsim.content.Intent.ACTION_PACKAGE_ADDED;
import static dev.pmsim.content.Intent.ACTION_PACKAGE_REMOVED;
import static dev.pmsim.content.Intent.ACTION_PACKAGE_REPLACED;
import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.fs.Ownership;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;

/** What an action changed is a value, to assert on or to print. */
class SideEffectsTest {
  private static final Apk NOTES = apk("com.example.notes");

  @DeviceTest(api = 23)
  void anInstallLeavesCodeDataAndABroadcast(Device device) {
    var effects = device.sideEffectsOf(() -> device.install(NOTES));

    assertThat(effects)
        .added("/data/app/com.example.notes-1/base.apk")
        .added("/data/data/com.example.notes", new Ownership(10000, 10000, 0751))
        .changed("/data/system/packages.xml")
        .ranInstalld("dexopt")
        .broadcastExactly(ACTION_PACKAGE_ADDED);
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void anUpdateKeepsTheAppsData(Device device) throws IOException {
    device.install(NOTES);
    device.files().write("/data/data/com.example.notes/draft.txt", "Buy milk");

    var effects = device.sideEffectsOf(() -> device.install(NOTES.version(2), REPLACE));

    assertThat(effects)
        .changedSetting("com.example.notes", "versionCode", 2)
        .removed("/data/app/**.apk")
        .broadcast(ACTION_PACKAGE_REMOVED, ACTION_PACKAGE_ADDED, ACTION_PACKAGE_REPLACED);
    assertThat(device).hasFile("/data/data/com.example.notes/draft.txt").withText("Buy milk");
  }
}
