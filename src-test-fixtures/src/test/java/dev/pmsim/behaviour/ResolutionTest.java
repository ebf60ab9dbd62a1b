package dev.pmsim.behaviour;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Filter.filter;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Filter;

class ResolutionTest {
  private static final Intent EDIT = Intent.of(Intent.ACTION_EDIT).withData("notes://host/a");
  private static final Filter EDITS =
      filter(Intent.ACTION_EDIT).category(Intent.CATEGORY_DEFAULT).scheme("notes");

  @DeviceTest(api = {10, 28, 34})
  void theChooserStandsInUntilTheUserChoosesAndAgainWhenARivalArrives(Device device) {
    device.install(editor("a", EDITS));
    device.install(editor("b", EDITS.host("host")));
    PackageManager pm = device.packageManager();
    assertThat(pm.queryIntentActivities(EDIT))
        .extracting(ResolveInfo::componentName)
        .containsExactly(main("b"), main("a"));
    assertThat(pm.resolveActivity(EDIT).orElseThrow().componentName().flattenToString())
        .isEqualTo("android/com.android.internal.app.ResolverActivity");

    pm.setPreferredActivity(EDIT, main("a"));
    device.reboot();
    assertThat(pm.resolveActivity(EDIT).orElseThrow().componentName()).isEqualTo(main("a"));

    device.install(editor("c", EDITS));
    assertThat(pm.resolveActivity(EDIT).orElseThrow().isChooser()).isTrue();
  }

  @DeviceTest(api = {10, 28})
  void anOrdinaryAppsActivityCannotRaiseItsPriorityButItsReceiverCan(Device device) {
    device.install(editor("a", EDITS.priority(-5)).receiver(".Hear", filter("ping").priority(100)));
    device.install(editor("b", EDITS.priority(100)));
    PackageManager pm = device.packageManager();

    assertThat(pm.queryIntentActivities(EDIT))
        .extracting(ResolveInfo::priority)
        .containsExactly(0, -5);
    assertThat(pm.resolveActivity(EDIT).orElseThrow().componentName()).isEqualTo(main("b"));
    assertThat(pm.queryIntentReceivers(Intent.of("ping")))
        .extracting(ResolveInfo::priority)
        .containsExactly(100);
  }

  @DeviceTest(api = {28, 34})
  void anUpdateIsCappedAtTheImagesPriority(Device device) {
    device.systemImage().putApp("/system/priv-app", "A", editor("a", EDITS.priority(10)));
    device.reboot();

    device.install(editor("a", EDITS.priority(500)).version(2));

    assertThat(device.packageManager().queryIntentActivities(EDIT))
        .extracting(ResolveInfo::priority)
        .containsExactly(10);
  }

  @DeviceTest(api = 34)
  void anAppSeesOnlyWhatItQueries(Device device) {
    device.install(editor("a", EDITS));
    device.install(apk("com.example.b"));
    device.install(apk("com.example.c"));
    device.install(
        apk("com.example.asker")
            .targetSdk(30)
            .inManifest(
                """
        <queries>
          <package android:name="com.example.b"/>
          <intent><action android:name="android.intent.action.EDIT"/><data android:scheme="notes"/></intent>
        </queries>"""));

    assertThat(device.packageManager().asPackage("com.example.asker").getInstalledPackages())
        .extracting(PackageInfo::packageName)
        .containsExactly("android", "com.example.a", "com.example.asker", "com.example.b");
  }

  @DeviceTest(api = 23)
  void aBroadcastSkipsAnAppUntilItHasBeenLaunched(Device device) {
    device.install(
        apk("com.example.a")
            .receiver(".Hear", filter(Intent.ACTION_PACKAGE_ADDED).scheme("package")));
    assertThat(
            device
                .sideEffectsOf(() -> device.install(apk("com.example.b")))
                .broadcasts()
                .get(0)
                .receivers())
        .isEmpty();

    device.packageManager().setPackageStoppedState("com.example.a", false);

    assertThat(
            device
                .sideEffectsOf(() -> device.install(apk("com.example.c")))
                .broadcasts()
                .get(0)
                .receivers())
        .containsExactly(new ComponentName("com.example.a", "com.example.a.Hear"));
  }

  private static Apk editor(String name, Filter filter) {
    return apk("com.example." + name).activity(".Main", filter);
  }

  private static ComponentName main(String name) {
    return new ComponentName("com.example." + name, "com.example." + name + ".Main");
  }
}
