package dev.pmsim.reliability;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.Device;
import dev.pmsim.fs.PowerCut;
import dev.pmsim.testing.DeviceTest;

class FaultsTest {
  @DeviceTest(api = 28)
  void aCommandThatTheLevelNeverSendsCannotBeFailedInVain(Device device) {
    assertThatThrownBy(() -> device.faults().failInstalld("install"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("This API level sends installd no \"install\", only ")
        .hasMessageContaining("create_app_data");

    device.faults().failInstalld("create_app_data");
    assertThat(device.install(Apps.APP_1).code()).isEqualTo(INSTALL_FAILED_INSUFFICIENT_STORAGE);
    device.faults().clear();
    assertThat(device.install(Apps.APP_1).code()).isEqualTo(INSTALL_SUCCEEDED);
  }

  @DeviceTest(api = 28)
  void onlyARebootEndsAPowerCut(Device device) {
    device.faults().cutPowerAtWrite(1);
    assertThatThrownBy(() -> device.install(Apps.APP_1)).isInstanceOf(PowerCut.class);

    device.faults().clear();
    assertThat(device.faults().isPowerCut()).isTrue();
    device.reboot();
    assertThat(device.faults().isPowerCut()).isFalse();
  }
}
