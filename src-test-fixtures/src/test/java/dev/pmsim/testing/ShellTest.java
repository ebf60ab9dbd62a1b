package dev.pmsim.testing;

import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.Uids;

class ShellTest {
  @DeviceTest
  void itGivesBothStreamsAndTheStatus(Device device) {
    Shell shell = Shell.of(device);
    shell.run("WORD=é");
    Shell.Result result = shell.run("echo $WORD; cat /nothing");
    assertThat(result.stdout()).isEqualTo("é\n");
    assertThat(result.stderr()).contains("/nothing");
    assertThat(result.status()).isEqualTo(1);
  }

  @DeviceTest
  void itTakesInput(Device device) {
    byte[] apk = apk("a.b").toBytes();
    assertThat(Shell.of(device).run("pm install -S " + apk.length, apk))
        .isEqualTo(new Shell.Result(0, "Success\n", ""));
  }

  @DeviceTest
  void itHasTheRightsOfItsUid(Device device) {
    assertThat(Shell.of(device).run("ls /data/app").stderr()).contains("Permission denied");
    assertThat(Shell.of(device, Uids.ROOT).run("ls /data/app").status()).isZero();
  }
}
