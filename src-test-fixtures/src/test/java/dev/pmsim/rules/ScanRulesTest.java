package dev.pmsim.rules;

import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.DATA_DIR;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which directories a boot scans and watches, and what it does with what it finds in /data. */
class ScanRulesTest {
  private static final String INSTALL_PACKAGES = "android.permission.INSTALL_PACKAGES";

  @Test
  void anApkDroppedIntoAWatchedDirectoryIsInstalled() {
    across(Rule.APP_DIR_OBSERVER).onlyWith(phone -> drop(phone, "Notes.apk", APP).has(APP));
  }

  @Test
  void anApkDeletedFromAWatchedDirectoryIsRemovedWithoutItsData() {
    across(Rule.APP_DIR_OBSERVER)
        .outside(Rule.UNKNOWN_APK_REFUSED)
        .expect(
            List.of(false, true),
            List.of(true, true),
            phone -> {
              drop(phone, "Notes.apk", APP).rebooted().files().delete("/data/app/Notes.apk");
              phone.device().awaitIdle();
              return List.of(phone.has(APP), phone.files().exists(DATA_DIR));
            });
  }

  @Test
  void theObserverIgnoresTheInstallersOwnNames() {
    across(Rule.OBSERVER_IGNORES_INSTALLED_NAMES)
        .expect(
            List.of(false, true),
            List.of(false, false),
            phone -> {
              drop(drop(phone, "Notes-1.apk", APP), "Other-one.apk", OTHER);
              return List.of(phone.has(APP), phone.has(OTHER));
            });
  }

  @Test
  void privAppIsScanned() {
    across(Rule.PRIV_APP).onlyWith(phone -> phone.preinstalled("/system/priv-app", APP).has(APP));
  }

  @Test
  void aPlainSystemAppLosesPrivilegedPermissions() {
    across(Rule.PRIV_APP)
        .onlyWithout(
            phone ->
                phone
                    .preinstalled(APP.usesPermission(INSTALL_PACKAGES))
                    .holds(APP, INSTALL_PACKAGES));
  }

  @Test
  void oemAppIsScanned() {
    across(Rule.CLUSTER_LAYOUT).onlyWith(phone -> phone.preinstalled("/oem/app", APP).has(APP));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/vendor/priv-app", "/odm/priv-app", "/product/priv-app"})
  void partitionsHavePrivilegedApps(String directory) {
    across(Rule.PARTITION_PRIV_APP)
        .onlyWith(
            phone ->
                phone.preinstalled(directory, APP).has(APP)
                    && phone.application(APP).isPrivileged());
  }

  @Test
  void productServicesIsScanned() {
    across(Rule.PRODUCT_SERVICES_PARTITION)
        .onlyWith(phone -> phone.preinstalled("/product_services/app", APP).has(APP));
  }

  @Test
  void systemExtIsScanned() {
    across(Rule.SYSTEM_EXT_PARTITION)
        .onlyWith(phone -> phone.preinstalled("/system_ext/app", APP).has(APP));
  }

  @Test
  void appPrivateIsScanned() {
    across(Rule.APP_PRIVATE_DIR).onlyWith(phone -> bootMeetsAFileIn(phone, "/data/app-private"));
  }

  @Test
  void appEphemeralIsScanned() {
    across(Rule.APP_EPHEMERAL_DIR)
        .onlyWith(phone -> bootMeetsAFileIn(phone, "/data/app-ephemeral"));
  }

  @DeviceTest(api = 29)
  void android10ScansEveryOverlayDirectoryFirst(Device device) {
    assertThat(device.bootReport().directories())
        .containsExactly(
            "/vendor/overlay",
            "/product/overlay",
            "/product_services/overlay",
            "/odm/overlay",
            "/oem/overlay",
            "/system/framework",
            "/system/priv-app",
            "/system/app",
            "/vendor/priv-app",
            "/vendor/app",
            "/odm/priv-app",
            "/odm/app",
            "/oem/app",
            "/product/priv-app",
            "/product/app",
            "/product_services/priv-app",
            "/product_services/app",
            "/data/app");
  }

  @Test
  void anUnparsableApkIsDeleted() {
    across(Rule.ANY_BAD_APK_DELETED)
        .onlyWithout(
            phone -> {
              phone.files().write("/data/app/junk-1.apk", "not a zip");
              return phone.rebooted().files().exists("/data/app/junk-1.apk");
            });
  }

  @Test
  void anApkWithoutARecordIsRefused() {
    across(Rule.UNKNOWN_APK_REFUSED)
        .onlyWithout(phone -> drop(phone, "Notes-1.apk", APP).rebooted().has(APP));
  }

  @DeviceTest(api = 27)
  void android81RefusesAnUnknownApkButLeavesItThere(Device device) throws IOException {
    Phone phone = drop(new Phone(device), "Notes-1.apk", APP).rebooted();
    assertThat(phone.has(APP)).isFalse();
    assertThat(phone.files().exists("/data/app/Notes-1.apk")).isTrue();
  }

  @Test
  void anApkAtAnotherPathIsRefused() {
    across(Rule.MOVED_APK_REFUSED)
        .onlyWithout(
            phone -> {
              String code = phone.having(APP).application(APP).codePath();
              phone
                  .files()
                  .rename(code, "/data/app/moved-7" + (code.endsWith(".apk") ? ".apk" : ""));
              return phone.rebooted().has(APP);
            });
  }

  @Test
  void aPackageWhoseLibraryLeftTheImageStillLoads() {
    String config = "/system/etc/permissions/maps.xml";
    across(Rule.LIBRARIES_UNCHECKED_AT_BOOT)
        .onlyWith(
            phone ->
                phone
                    .withImageFile("/system/framework/maps.jar", "jar")
                    .withImageFile(
                        config,
                        "<permissions><library name='maps' file='/system/framework/maps.jar'/></permissions>")
                    .having(APP.usesLibrary("maps"))
                    .withImageFile(config, "<permissions/>")
                    .has(APP));
  }

  @Test
  void bootCompilesWhatIsMissing() {
    across(Rule.BOOT_REPEATS_DEXOPT)
        .onlyWithout(
            phone -> {
              List<String> compiled = phone.having(APP).compiledFiles();
              assertThat(compiled).isNotEmpty();
              for (String file : compiled) {
                phone.files().delete(file);
              }
              return phone.rebooted().compiledFiles().isEmpty();
            });
  }

  @Test
  void anOdmAppIsFlagged() {
    int privateFlagOdm = 1 << 30;
    across(Rule.ODM_APPS_FLAGGED)
        .among(Rule.PARTITION_PRIV_APP)
        .onlyWith(
            phone ->
                (phone.preinstalled("/odm/app", APP).application(APP).privateFlags()
                        & privateFlagOdm)
                    != 0);
  }

  @DeviceTest(api = 28)
  void theReportReadsAsALineForEachApk(Device device) throws IOException {
    drop(new Phone(device), "Notes.apk", APP);
    assertThat(device.reboot().toString().lines())
        .contains(
            "/system/framework/framework-res.apk: INSTALL_SUCCEEDED",
            "/data/app/Notes.apk: INSTALL_FAILED_INVALID_INSTALL_LOCATION: Application package com.example.notes not found; ignoring. (deleted)");
  }

  @Test
  void aSystemAppNeedsMoreThanAJarSignature() {
    across(Rule.SYSTEM_APPS_NEED_V2)
        .onlyWithout(
            phone -> phone.preinstalled(APP.targetSdk(30).schemes(SignatureScheme.V1)).has(APP));
  }

  private static Phone drop(Phone phone, String name, Apk app) throws IOException {
    phone.files().write("/data/app/" + name, app.toBytes());
    phone.device().awaitIdle();
    return phone;
  }

  private static boolean bootMeetsAFileIn(Phone phone, String directory) throws IOException {
    String path = directory + "/Notes-1.apk";
    phone.files().mkdirs(directory);
    phone.files().write(path, APP.toBytes());
    return phone.device().reboot().entries().stream().anyMatch(entry -> entry.path().equals(path));
  }
}
