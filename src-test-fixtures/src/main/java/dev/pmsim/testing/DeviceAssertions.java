package dev.pmsim.testing;

import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.SideEffects;

/**
 * AssertJ assertions for devices and their results. Import {@code assertThat} from here beside
 * AssertJ's own. A failure says what was there instead, and why the device decided as it did.
 */
public final class DeviceAssertions {
  private DeviceAssertions() {}

  /** Asserts on a device's packages and files, as the shell user of user 0 sees them. */
  public static DeviceAssert assertThat(Device device) {
    return new DeviceAssert(device);
  }

  /** Asserts on how an install ended. */
  public static InstallResultAssert assertThat(InstallResult result) {
    return new InstallResultAssert(result);
  }

  /** Asserts on how an uninstall ended. */
  public static DeleteResultAssert assertThat(DeleteResult result) {
    return new DeleteResultAssert(result);
  }

  /** Asserts on one package. */
  public static PackageAssert assertThat(PackageInfo info) {
    return new PackageAssert(info);
  }

  /** Asserts on what an action changed. */
  public static SideEffectsAssert assertThat(SideEffects effects) {
    return new SideEffectsAssert(effects);
  }
}
