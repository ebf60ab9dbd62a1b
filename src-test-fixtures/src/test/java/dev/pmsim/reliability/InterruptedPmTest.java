package dev.pmsim.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pmsim.core.Device;
import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Shell;
import java.io.IOException;

/** pm opens a session for an install, and nobody else knows its id to end it. */
class InterruptedPmTest {
  @DeviceTest(api = {28, 34})
  void aCutAtAnyWriteLeavesNoSessionAndNoStage(Device device) throws IOException {
    device.files().write("/data/local/tmp/a.apk", Apps.APP_1.toBytes());
    Snapshot start = device.snapshot();

    int cuts = 0;
    for (boolean cut = true; cut; cuts++) {
      device.restore(start);
      device.faults().cutPowerAtWrite(cuts + 1);
      Throwable thrown =
          catchThrowable(() -> Shell.of(device).run("pm install /data/local/tmp/a.apk"));
      cut = device.faults().isPowerCut();
      assertThat(thrown == null || thrown instanceof PowerCut).as("%s", thrown).isTrue();
      device.faults().clear();
      device.reboot();

      assertThat(device.packageManager().getPackageInstaller().getAllSessions()).isEmpty();
      assertThat(Invariants.brokenOn(device)).as("after a cut at %d", cuts + 1).isEmpty();
    }
    assertThat(cuts).isGreaterThan(10);
    assertThat(device.packageManager().getPackageInfo(Apps.APP)).isPresent();
  }
}
