package com.example;

import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.fs.PowerCut;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;

/** The failures that are hard to get from a real device. */
class FaultsTest {
  private static final Apk NOTES = apk("com.example.notes");

  @DeviceTest
  void aFullDiskRefusesAnInstall(Device device) {
    device.faults().fillDisk();
    assertThat(device.install(NOTES)).failedWith(INSTALL_FAILED_INSUFFICIENT_STORAGE);

    device.faults().clear();
    assertThat(device.install(NOTES)).succeeded();
  }

  @DeviceTest
  void aPowerCutLeavesTheOldVersionOrTheNew(Device device) {
    device.install(NOTES.version(1));
    var beforeUpdate = device.snapshot();

    boolean finished = false;
    for (int write = 1; !finished; write++) {
      device.restore(beforeUpdate);
      device.faults().cutPowerDuringWrite(write);
      try {
        assertThat(device.install(NOTES.version(2), REPLACE)).succeeded();
        finished = true;
      } catch (PowerCut cut) {
        device.reboot();
      }

      var notes = device.packageManager().getPackageInfo("com.example.notes").orElseThrow();
      assertThat(notes.versionCode()).isIn(1L, 2L);
    }
  }
}
