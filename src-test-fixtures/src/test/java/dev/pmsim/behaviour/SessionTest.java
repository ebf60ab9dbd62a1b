package dev.pmsim.behaviour;

import static dev.pmsim.core.InstallFlag.ALLOW_TEST;
import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ABORTED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.Device;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.Uids;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

class SessionTest {
  private static final String NAME = "com.example.reader";
  private static final Apk READER = apk(NAME);

  @DeviceTest(api = {23, 28, 34})
  void aSessionLastsAcrossABoot(Device device) throws IOException {
    PackageInstaller installer = device.packageManager().getPackageInstaller();
    int id = installer.createSession(InstallOptions.of(ALLOW_TEST));
    // Under each other's final names, which the commit has to untangle.
    write(installer, id, "split_fr.apk", READER.testOnly());

    device.reboot();
    write(installer, id, "base.apk", READER.split("fr"));

    assertThat(commit(device, installer, id)).succeeded();
    assertThat(device).hasPackage(NAME).withSplits("fr");
    assertThat(installer.getAllSessions()).isEmpty();
  }

  @DeviceTest(api = {23, 34})
  void abandonedAndExpiredSessionsLeaveNothing(Device device) throws IOException {
    PackageInstaller installer = device.packageManager().getPackageInstaller();
    int abandoned = installer.createSession(InstallOptions.of());
    write(installer, abandoned, "a.apk", READER);
    write(installer, installer.createSession(InstallOptions.of()), "a.apk", READER);

    installer.abandonSession(abandoned);
    assertThat(installer.getAllSessions()).hasSize(1);
    device.advanceClock(Duration.ofDays(3));
    device.reboot();

    assertThat(installer.getAllSessions()).isEmpty();
    assertThat(device.files().list("/data/app")).isEmpty();
    assertThatThrownBy(() -> installer.abandonSession(abandoned))
        .isInstanceOf(SecurityException.class);
  }

  @DeviceTest(api = {28, 34})
  void anInheritingSessionAddsAndRemovesSplits(Device device) throws IOException {
    device.install(READER.withSplits("de", "fr"));
    PackageInstaller installer = device.packageManager().getPackageInstaller();
    int id = installer.createSession(InstallOptions.of(REPLACE).inheriting(NAME));
    write(installer, id, "new.apk", READER.split("it"));
    installer.removeSplit(id, "de");

    assertThat(commit(device, installer, id)).succeeded();
    device.reboot();

    assertThat(device).hasPackage(NAME).withSplits("fr", "it");
    assertThat(
            device
                .packageManager()
                .install(
                    READER.signedBy("other").split("es"),
                    InstallOptions.of(REPLACE).inheriting(NAME)))
        .failedWith(INSTALL_FAILED_INVALID_APK)
        .hasMessageContaining("Existing base signatures are inconsistent");
  }

  @DeviceTest(api = {23, 34})
  void anAppsSessionWaitsForTheUser(Device device) throws IOException {
    device.install(apk("com.example.store"));
    PackageInstaller store =
        device.packageManager().asPackage("com.example.store").getPackageInstaller();
    PackageInstaller system = device.packageManager().asUid(Uids.SYSTEM).getPackageInstaller();
    List<InstallCode> codes = new CopyOnWriteArrayList<>();

    for (boolean accepted : List.of(false, true)) {
      int id = store.createSession(InstallOptions.of());
      write(store, id, "a.apk", READER);
      store.commit(id, result -> codes.add(result.code()));
      device.awaitIdle();
      assertThat(device).doesNotHavePackage(NAME);
      assertThatThrownBy(() -> store.setPermissionsResult(id, true))
          .isInstanceOf(SecurityException.class);
      system.setPermissionsResult(id, accepted);
    }
    device.awaitIdle();

    assertThat(codes).containsExactly(INSTALL_FAILED_ABORTED, INSTALL_SUCCEEDED);
    assertThat(device).hasPackage(NAME).installedBy("com.example.store");
  }

  private static void write(PackageInstaller installer, int id, String name, Apk apk)
      throws IOException {
    installer.write(id, name, new ByteArrayInputStream(apk.toBytes()), -1);
  }

  private static InstallResult commit(Device device, PackageInstaller installer, int id) {
    CompletableFuture<InstallResult> result = new CompletableFuture<>();
    installer.commit(id, result::complete);
    device.awaitIdle();
    return result.getNow(null);
  }
}
