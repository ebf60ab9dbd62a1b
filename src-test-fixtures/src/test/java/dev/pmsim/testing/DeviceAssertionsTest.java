package dev.pmsim.testing;

import static dev.pmsim.content.Intent.ACTION_PACKAGE_ADDED;
import static dev.pmsim.content.Intent.ACTION_PACKAGE_REMOVED;
import static dev.pmsim.core.DeleteResult.Code.DELETE_FAILED_ABORTED;
import static dev.pmsim.core.DeleteResult.Code.DELETE_FAILED_INTERNAL_ERROR;
import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DEXOPT;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UPDATE_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.fs.Ownership;
import dev.pmsim.signing.TestKey;
import java.io.IOException;

/** Each assertion passes when it should, fails when it should, and then says what is so. */
class DeviceAssertionsTest {
  private static final String NAME = "com.example.notes";
  private static final String DATA = "/data/data/" + NAME;
  private static final String INTERNET = "android.permission.INTERNET";
  private static final String CAMERA = "android.permission.CAMERA";
  private static final Apk NOTES = apk(NAME).usesPermission(INTERNET, CAMERA);

  @DeviceTest
  void installResults(Device device) {
    InstallResult good = device.install(NOTES);
    InstallResult bad = device.install(NOTES.signedBy("other"));

    assertThat(good).succeeded();
    assertThat(bad)
        .failed()
        .failedWith(INSTALL_FAILED_UPDATE_INCOMPATIBLE)
        .hasMessageContaining("signatures");
    fails(() -> assertThat(good).failed(), "the install of " + NAME + " to fail, but it succeeded");
    fails(() -> assertThat(good).failedWith(INSTALL_SUCCEEDED), "but it succeeded");
    fails(
        () -> assertThat(bad).succeeded(),
        "failed with INSTALL_FAILED_UPDATE_INCOMPATIBLE: " + bad.message(),
        bad.explanation().reason().orElseThrow().summary());
    fails(() -> assertThat(bad).failedWith(INSTALL_FAILED_DEXOPT), "DEXOPT, but", "INCOMPATIBLE");
    fails(() -> assertThat(bad).hasMessageContaining("100%s"), "\"100%s\"", bad.message());
    fails(() -> assertThat((InstallResult) null).succeeded(), "not to be null");
    fails(() -> assertThat(bad).as("step 2").succeeded(), "[step 2] ");
  }

  @DeviceTest
  void uninstallResults(Device device) {
    device.install(NOTES);
    DeleteResult good = device.uninstall(NAME);
    DeleteResult bad = device.uninstall(NAME);

    assertThat(good).succeeded();
    assertThat(bad).failed().failedWith(DELETE_FAILED_INTERNAL_ERROR);
    fails(() -> assertThat(good).failed(), "but it succeeded");
    fails(() -> assertThat(bad).succeeded(), bad.explanation().reason().orElseThrow().summary());
    fails(() -> assertThat(bad).failedWith(DELETE_FAILED_ABORTED), "INTERNAL_ERROR");
  }

  @DeviceTest
  void anOrdinaryPackage(Device device) {
    device
        .packageManager()
        .install(NOTES.withSplits("b", "a"), InstallOptions.of().withInstaller("android"));
    assertThat(device).doesNotHavePackage("a.b");
    fails(() -> assertThat(device).hasPackage("a.b"), "a.b to be installed", NAME + ", version 1");
    fails(() -> assertThat(device).doesNotHavePackage(NAME), "not to be installed");

    PackageAssert notes = assertThat(device).hasPackage(NAME);
    notes.atVersion(1).withUid(10000).installedBy("android").signedBy("main").withSplits("b", "a");
    notes
        .isGranted(INTERNET)
        .isNotGranted(CAMERA)
        .hasCodeUnder("/data/app")
        .isNotSystem()
        .isEnabled();
    fails(() -> notes.atVersion(2), "the version of " + NAME + " to be 2, but it is 1");
    fails(() -> notes.withUid(1), "it is 10000");
    fails(() -> notes.installedBy("a.b"), "it is android");
    fails(() -> notes.signedBy("other"), TestKey.named("main").signature().sha256());
    fails(() -> notes.withSplits("a"), "it is [a, b]");
    fails(
        () -> notes.isGranted(INTERNET, CAMERA),
        "to hold " + CAMERA + "\n",
        "holds:\n  " + INTERNET);
    fails(() -> notes.isNotGranted(CAMERA, INTERNET), "to lack " + INTERNET + "\n");
    fails(() -> notes.hasCodeUnder("/data/ap"), "is at /data/app/");
    fails(notes::isSystem, "a system app");
    fails(notes::isUpdatedSystemApp, "an updated system app");
    fails(notes::isPrivileged, "privileged");
    fails(notes::isOnSdCard, "SD card");
    fails(notes::isDisabled, "DEFAULT");
  }

  @DeviceTest(api = 21)
  void otherKindsOfPackage(Device device) {
    device.systemImage().putApp("/system/priv-app", "Notes", NOTES);
    device.reboot();
    device.install(NOTES.version(2), REPLACE);
    device.install(
        apk("a.b").installLocation("preferExternal").applicationAttribute("enabled", false));

    assertThat(device).hasPackage(NAME).isSystem().isUpdatedSystemApp().isPrivileged();
    assertThat(device).hasPackage("a.b").isOnSdCard().isDisabled();
    fails(() -> assertThat(device).hasPackage(NAME).isNotSystem(), "an ordinary app");
    fails(() -> assertThat(device).hasPackage("a.b").isEnabled(), "to be enabled");
  }

  @DeviceTest(api = 23)
  void filesAndTheLog(Device device) throws IOException {
    device.install(NOTES);
    device.files().write(DATA + "/draft", "Buy milk");
    assertThat(device).doesNotHaveFile(DATA + "/draft/below").doesNotHaveFile("/nothing");
    fails(() -> assertThat(device).hasFile(DATA + "/files/x"), DATA + " holds:", "draft");
    fails(() -> assertThat(device).doesNotHaveFile(DATA), "u0_a0");

    DeviceFileAssert data = assertThat(device).hasFile(DATA);
    DeviceFileAssert draft = assertThat(device).hasFile(DATA + "/draft");
    DeviceFileAssert link = assertThat(device).hasFile("/data/user/0");
    data.isDirectory().ownedBy(10000).inGroup(10000).withMode(0751);
    draft.withText("Buy milk").containing("milk");
    link.linksTo("/data/data");
    fails(() -> data.ownedBy(0), "the owner of " + DATA + " to be 0, but it is 10000");
    fails(() -> data.inGroup(0), "the group of");
    fails(() -> data.withMode(0700), "to be 0700, but it is 0751");
    fails(() -> data.withText(""), "Is a directory");
    fails(draft::isDirectory, "it is FILE");
    fails(() -> draft.withText("Buy"), "it is Buy milk");
    fails(() -> draft.containing("tea"), "Buy milk");
    fails(() -> draft.linksTo("/"), "it is FILE");
    fails(() -> link.linksTo("/"), "it is /data/data");

    String logged = device.log().get(0).message();
    assertThat(device).hasLogged(logged);
    fails(() -> assertThat(device).hasLogged("no such line"), logged);
  }

  @DeviceTest(api = 23)
  void sideEffects(Device device) {
    device.install(NOTES);
    SideEffectsAssert update =
        assertThat(device.sideEffectsOf(() -> device.install(NOTES.version(2), REPLACE)));
    Ownership code = new Ownership(1000, 1000, 0644);

    update.added("/data/app/*-2/base.apk", code).added("/data/**.apk").removed("/data/app/*-1");
    update.changed("/data/system/packages.xml").leftAlone("/system/**").ranInstalld("dexopt");
    update
        .changedSetting(NAME, "versionCode", 2)
        .broadcast(ACTION_PACKAGE_REMOVED, ACTION_PACKAGE_ADDED);
    fails(() -> update.added("/data/*.apk"), "to be added", "+ ", "-2/base.apk");
    fails(() -> update.added("/data/app/*-1"), "to be added");
    fails(() -> update.added("/data/**.apk", code.withMode(0600)), "0600", "system:system 0644");
    fails(() -> update.removed("/data/app/*-2"), "to be removed");
    fails(() -> update.changed("/data/system/packages?xml"), "to be changed");
    fails(() -> update.leftAlone("/data/system/**"), "packages.xml");
    fails(() -> update.changedSetting(NAME, "versionCode", 1), "versionCode: 1 -> 2");
    fails(() -> update.ranInstalld("dex"), "dexopt /data/app/");
    fails(() -> update.broadcast(ACTION_PACKAGE_ADDED, ACTION_PACKAGE_REMOVED), "PACKAGE_REPLACED");
    fails(() -> update.broadcastExactly(ACTION_PACKAGE_ADDED), "PACKAGE_REMOVED");
    fails(update::changedNothing, "base.apk", "versionCode", "PACKAGE_ADDED");

    assertThat(device.sideEffectsOf(() -> {})).changedNothing().broadcastExactly();
  }

  private static void fails(Runnable assertion, String... saying) {
    assertThatThrownBy(assertion::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(saying);
  }
}
