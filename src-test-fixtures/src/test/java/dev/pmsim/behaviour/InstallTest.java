package dev.pmsim.behaviour;

import static dev.pmsim.core.InstallFlag.REPLACE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_SHARED_LIBRARY;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_SHARED_USER_INCOMPATIBLE;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Filter.filter;
import static dev.pmsim.testing.Filter.launcher;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.Explanation;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.SideEffects;
import dev.pmsim.core.SignatureMatch;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

class InstallTest {
  private static final String NAME = "com.example.notes";
  private static final Apk NOTES =
      apk(NAME).activity(".Main", launcher()).provider(".Files", "notes;notes.files");
  private static final String DRAFT = "/data/data/" + NAME + "/draft.txt";

  @DeviceTest(api = {10, 28})
  void theObserverIsToldOnTheHandlersThreadAfterTheBroadcast(Device device) {
    List<String> events = new CopyOnWriteArrayList<>();
    device.onBroadcast(broadcast -> events.add(broadcast.intent().action()));

    device
        .packageManager()
        .installPackage(
            NOTES,
            InstallOptions.of(),
            result -> events.add(result.code() + " on " + Thread.currentThread().getName()));
    device.awaitIdle();

    assertThat(events)
        .containsExactly(Intent.ACTION_PACKAGE_ADDED, "INSTALL_SUCCEEDED on PackageManager");
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void anInstalledPackageAnswersEveryQuery(Device device) {
    device.install(NOTES.service(".Sync", filter("sync")).receiver(".Alarm", filter("alarm")));
    device.reboot();
    PackageManager pm = device.packageManager();

    assertThat(pm.getInstalledPackages())
        .extracting(PackageInfo::packageName)
        .containsExactly("android", NAME);
    assertThat(pm.getApplicationInfo(NAME).orElseThrow().uid()).isEqualTo(10_000);
    assertThat(pm.getPackagesForUid(10_000)).containsExactly(NAME);
    assertThat(pm.getLaunchIntentForPackage(NAME).orElseThrow().component())
        .isEqualTo(component(".Main"));
    assertThat(pm.queryIntentServices(Intent.of("sync")))
        .extracting(ResolveInfo::componentName)
        .containsExactly(component(".Sync"));
    assertThat(pm.queryIntentReceivers(Intent.of("alarm")))
        .extracting(ResolveInfo::componentName)
        .containsExactly(component(".Alarm"));
    assertThat(pm.resolveContentProvider("notes.files").orElseThrow().componentName())
        .isEqualTo(component(".Files"));
    assertThat(pm.checkSignatures(NAME, "android")).isEqualTo(SignatureMatch.SIGNATURE_NO_MATCH);
    assertThat(pm.checkSignatures(NAME, "no.such"))
        .isEqualTo(SignatureMatch.SIGNATURE_UNKNOWN_PACKAGE);
    assertThat(device).hasFile("/data/data/" + NAME).ownedBy(10_000);

    device.uninstall(NAME);

    assertThat(pm.getLaunchIntentForPackage(NAME)).isEmpty();
    assertThat(pm.queryIntentServices(Intent.of("sync"))).isEmpty();
    assertThat(pm.resolveContentProvider("notes")).isEmpty();
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void anUpdateThatFailsLateLeavesTheOldVersionAndItsData(Device device) throws IOException {
    device.install(NOTES);
    device.files().write(DRAFT, "hello");

    SideEffects effects =
        device.sideEffectsOf(
            () ->
                assertThat(device.install(NOTES.version(2).usesLibrary("no.such"), REPLACE))
                    .failedWith(INSTALL_FAILED_MISSING_SHARED_LIBRARY));

    assertThat(effects).changedNothing();
    assertThat(device).hasPackage(NAME).atVersion(1);
    assertThat(device.packageManager().resolveContentProvider("notes")).isPresent();
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void keptDataAndUidComeBackWithTheApp(Device device) throws IOException {
    device.install(NOTES);
    device.files().write(DRAFT, "hello");

    assertThat(device.uninstall(NAME, DeleteFlag.KEEP_DATA)).succeeded();
    device.reboot();
    device.install(apk("com.example.other"));

    assertThat(device).doesNotHavePackage(NAME);
    assertThat(device.packageManager().getPackageInfo(NAME, QueryFlag.MATCH_UNINSTALLED_PACKAGES))
        .isPresent();
    assertThat(device.install(NOTES)).succeeded();
    assertThat(device).hasPackage(NAME).withUid(10_000);
    assertThat(device).hasFile(DRAFT).withText("hello");
  }

  @DeviceTest(api = {10, 28})
  void aSharedUidLivesUntilItsLastMemberGoes(Device device) {
    device.install(apk("com.example.a").sharedUser("com.example.suite"));
    device.install(apk("com.example.b").sharedUser("com.example.suite"));
    assertThat(device.packageManager().getPackagesForUid(10_000))
        .containsExactly("com.example.a", "com.example.b");

    assertThat(actions(device.sideEffectsOf(() -> device.uninstall("com.example.a"))))
        .doesNotContain(Intent.ACTION_UID_REMOVED);
    assertThat(actions(device.sideEffectsOf(() -> device.uninstall("com.example.b"))))
        .contains(Intent.ACTION_UID_REMOVED);
  }

  @DeviceTest(api = {10, 28})
  void onlyThePlatformsKeyJoinsThePlatformsUids(Device device) {
    Apk phone = apk("com.example.phone").sharedUser("android.uid.phone");

    assertThat(device.install(phone)).failedWith(INSTALL_FAILED_SHARED_USER_INCOMPATIBLE);
    assertThat(device.install(phone.platformSigned())).succeeded();
    device.reboot();
    assertThat(device).hasPackage("com.example.phone").withUid(1001);
  }

  @DeviceTest(api = {10, 23, 34})
  void theFrameworkCannotBeReplaced(Device device) {
    assertThat(
            device.install(
                apk("android").version(99).sharedUser("android.uid.system").platformSigned(),
                REPLACE))
        .failed();
    assertThat(device.uninstall("android")).failed();
    assertThat(device).hasPackage("android").hasCodeUnder("/system/framework");
  }

  @DeviceTest(api = {10, 28})
  void anAppNeedsInstallPackages(Device device) {
    device.install(apk("com.example.store").usesPermission("android.permission.INSTALL_PACKAGES"));
    PackageManager store = device.packageManager().asPackage("com.example.store");

    assertThatThrownBy(() -> store.install(NOTES))
        .isInstanceOf(SecurityException.class)
        .hasMessageContaining("INSTALL_PACKAGES");
    assertThatThrownBy(() -> store.deletePackage("com.example.store"))
        .isInstanceOf(SecurityException.class)
        .hasMessageContaining("DELETE_PACKAGES");
  }

  @DeviceTest(api = 28)
  void theExplanationComesFromTheCheckThatRefused(Device device) {
    device.install(NOTES.version(7));

    Explanation why = device.install(NOTES.version(3)).explanation();

    assertThat(why.failedCheck()).contains("downgrade");
    assertThat(why.passedChecks()).contains("certificates").doesNotContain("downgrade", "signer");
    assertThat(why.reason().orElseThrow().values()).containsValues("7", "3");
  }

  @DeviceTest(api = 28)
  void aListenerCannotWaitForAnInstall(Device device) {
    List<Throwable> failures = new CopyOnWriteArrayList<>();
    device.onBroadcast(
        broadcast -> failures.add(catchThrowable(() -> device.install(apk("com.example.other")))));

    assertThat(device.install(NOTES)).succeeded();

    assertThat(failures).singleElement().isInstanceOf(IllegalStateException.class);
  }

  private static List<String> actions(SideEffects effects) {
    return effects.broadcasts().stream().map(broadcast -> broadcast.intent().action()).toList();
  }

  private static ComponentName component(String name) {
    return new ComponentName(NAME, NAME + name);
  }
}
