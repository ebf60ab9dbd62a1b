package dev.pmsim.behaviour;

import static dev.pmsim.core.InstallFlag.EXTERNAL;
import static dev.pmsim.core.Storage.Volume.SD_CARD;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MEDIA_UNAVAILABLE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Filter.filter;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.MoveResult;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.PackageStats;
import dev.pmsim.core.SideEffects;
import dev.pmsim.core.Storage;
import dev.pmsim.core.Uids;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;

class StorageTest {
  private static final String NAME = "com.example.maps";
  private static final Apk MAPS =
      apk(NAME)
          .usesPermission("android.permission.RECEIVE_BOOT_COMPLETED")
          .receiver(".Boot", filter(Intent.ACTION_BOOT_COMPLETED));
  private static final String DATA = "/data/data/" + NAME;

  @DeviceTest(api = {10, 16, 23})
  void anAppOnTheCardVanishesAndReturnsWithItsData(Device device) throws IOException {
    device.install(MAPS.installLocation("preferExternal"));
    device.files().write(DATA + "/route.txt", "home");
    assertThat(device).hasPackage(NAME).isOnSdCard();

    assertThat(device.sideEffectsOf(device.storage()::ejectCard))
        .broadcastExactly(Intent.ACTION_EXTERNAL_APPLICATIONS_UNAVAILABLE);
    device.reboot();
    assertThat(device).doesNotHavePackage(NAME);

    assertThat(device.sideEffectsOf(device.storage()::mountCard))
        .broadcastExactly(Intent.ACTION_EXTERNAL_APPLICATIONS_AVAILABLE);
    assertThat(device)
        .hasPackage(NAME)
        .withUid(10_000)
        .isGranted("android.permission.RECEIVE_BOOT_COMPLETED");
    assertThat(device).hasFile(DATA + "/route.txt");
  }

  @DeviceTest(api = {10, 23})
  void movingAnAppToTheCardCostsItBootCompleted(Device device) {
    device.install(MAPS);
    PackageManager system = device.packageManager().asUid(Uids.SYSTEM);
    system.setPackageStoppedState(NAME, false);
    assertThat(device.sideEffectsOf(device::reboot).broadcasts().get(0).receivers()).hasSize(1);

    assertThat(system.movePackage(NAME, SD_CARD)).isEqualTo(MoveResult.MOVE_SUCCEEDED);

    assertThat(device.sideEffectsOf(device::reboot).broadcasts().get(0).receivers()).isEmpty();
    assertThat(device).hasPackage(NAME).hasCodeUnder("/mnt/asec");

    assertThat(system.movePackage(NAME, Storage.Volume.INTERNAL))
        .isEqualTo(MoveResult.MOVE_SUCCEEDED);
    assertThat(device).hasPackage(NAME).hasCodeUnder("/data/app");
    assertThat(system.movePackage("android", SD_CARD))
        .isEqualTo(MoveResult.MOVE_FAILED_SYSTEM_PACKAGE);
  }

  @DeviceTest(api = {10, 19})
  void theManifestBeatsTheDevicesDefault(Device device) {
    device.settings().put(DeviceSettings.DEFAULT_INSTALL_LOCATION, "2");

    device.install(apk("com.example.silent"));
    device.install(apk("com.example.internal").installLocation("internalOnly"));
    device.install(apk("com.example.auto").installLocation("auto"));

    assertThat(device).hasPackage("com.example.silent").isOnSdCard();
    assertThat(device).hasPackage("com.example.internal").hasCodeUnder("/data/app");
    assertThat(device).hasPackage("com.example.auto").hasCodeUnder("/data/app");
  }

  @DeviceTest(api = {10, 22})
  void anAutoAppSpillsOntoTheCard(Device device) {
    device.storage().setCapacity(Storage.Volume.INTERNAL, 1_000_000);
    Apk large = MAPS.entry("assets/tiles", new byte[1_000_000]);

    assertThat(device.install(large)).failedWith(INSTALL_FAILED_INSUFFICIENT_STORAGE);
    assertThat(device.install(large.installLocation("auto"))).succeeded();
    assertThat(device).hasPackage(NAME).isOnSdCard();

    device.storage().ejectCard();
    assertThat(device.install(apk("com.example.other"), EXTERNAL))
        .failedWith(INSTALL_FAILED_MEDIA_UNAVAILABLE);
  }

  @DeviceTest(api = {23, 28, 34})
  void cachesAreFreedBeforeAnInstallFails(Device device) throws IOException {
    device.install(MAPS);
    device.files().mkdirs(DATA + "/cache");
    device.files().write(DATA + "/cache/tiles", new byte[2_000_000]);
    device.storage().setCapacity(Storage.Volume.INTERNAL, 3_000_000);

    SideEffects effects =
        device.sideEffectsOf(
            () -> device.install(apk("com.example.big").entry("assets/a", new byte[1_000_000])));

    assertThat(effects).ranInstalld("freecache").removed(DATA + "/cache/tiles");
    assertThat(device).hasPackage("com.example.big");
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void dataAndCacheAreMeasuredAndCleared(Device device) throws IOException {
    device.install(MAPS);
    device.files().mkdirs(DATA + "/cache");
    device.files().write(DATA + "/cache/tiles", new byte[40_960]);
    device.files().write(DATA + "/route.txt", new byte[81_920]);
    PackageManager pm = device.packageManager();

    PackageStats stats = pm.getPackageSizeInfo(NAME).orElseThrow();
    assertThat(stats.codeSize()).isGreaterThanOrEqualTo(MAPS.toBytes().length);
    assertThat(stats.cacheSize()).isBetween(40_960L, 60_000L);
    assertThat(stats.dataSize()).isBetween(81_920L, 110_000L);

    assertThat(pm.deleteApplicationCacheFiles(NAME)).isTrue();
    assertThat(device).doesNotHaveFile(DATA + "/cache/tiles").hasFile(DATA + "/route.txt");

    assertThat(device.sideEffectsOf(() -> pm.clearApplicationUserData(NAME)))
        .removed(DATA + "/route.txt")
        .broadcastExactly(Intent.ACTION_PACKAGE_RESTARTED, Intent.ACTION_PACKAGE_DATA_CLEARED);
  }
}
