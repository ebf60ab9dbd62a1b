package dev.pmsim.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ALREADY_EXISTS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERIFICATION_FAILURE;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.screens.Screens.INSTALL_PACKAGES;
import static dev.pmsim.screens.Screens.NOTES;
import static dev.pmsim.screens.Screens.fileManager;
import static dev.pmsim.screens.Screens.given;
import static dev.pmsim.screens.Screens.installed;
import static dev.pmsim.screens.Screens.notes;
import static dev.pmsim.screens.Screens.preinstall;
import static dev.pmsim.screens.Screens.privileged;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A store installs without any screen. */
class StoreInstallTest {
  private static final String STORE = "com.example.store";
  private static final Apk STORE_APK = apk(STORE).usesPermission(INSTALL_PACKAGES);

  @DeviceTest(api = {10, 23, 28, 34})
  void askingForThePermissionIsNotEnough(Device device) {
    given(device, STORE_APK);
    PackageManager store = device.packageManager().asPackage(STORE);

    assertThatThrownBy(() -> store.install(notes(), InstallOptions.of()))
        .isInstanceOf(SecurityException.class)
        .hasMessageContaining(INSTALL_PACKAGES);
    assertThat(installed(device, NOTES)).isEmpty();
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void aPreinstalledStoreInstallsAndUpdatesAndIsRecorded(Device device) {
    PackageManager store = store(device);

    assertThat(store.install(notes(), InstallOptions.of()).code()).isEqualTo(INSTALL_SUCCEEDED);
    assertThat(store.install(notes().version(2), InstallOptions.of(InstallFlag.REPLACE)).code())
        .isEqualTo(INSTALL_SUCCEEDED);
    device.reboot();

    PackageInfo info = installed(device, NOTES).orElseThrow();
    assertThat(info.versionCode()).isEqualTo(2);
    assertThat(info.installerPackageName()).contains(STORE);
  }

  @DeviceTest(api = {10, 23, 24, 34})
  void anUpdateNeedsTheReplaceFlagUnlessASessionImpliesIt(Device device) {
    PackageManager store = store(device);
    given(device, notes());

    assertThat(store.install(notes().version(2), InstallOptions.of()).code())
        .isEqualTo(
            Screens.holds(Rule.SESSION_INSTALLS, device)
                ? INSTALL_SUCCEEDED
                : INSTALL_FAILED_ALREADY_EXISTS);
  }

  @DeviceTest(api = {23, 28, 34})
  void theVerifierIsAskedEvenWhenAdbInstallsAreExempt(Device device) {
    PackageManager store = store(device);
    List<String> asked = new CopyOnWriteArrayList<>();
    device.settings().put(DeviceSettings.VERIFIER_VERIFY_ADB_INSTALLS, "0");
    device.setVerifier(
        request -> {
          asked.add(request.packageName());
          return PackageVerifier.Verdict.REJECT;
        });

    given(device, fileManager());
    InstallResult result = store.install(notes(), InstallOptions.of());

    assertThat(asked).containsExactly(NOTES);
    assertThat(result.code()).isEqualTo(INSTALL_FAILED_VERIFICATION_FAILURE);
    assertThat(installed(device, NOTES)).isEmpty();
  }

  private static PackageManager store(Device device) {
    preinstall(device, privileged(device), STORE_APK);
    return device.packageManager().asPackage(STORE);
  }
}
