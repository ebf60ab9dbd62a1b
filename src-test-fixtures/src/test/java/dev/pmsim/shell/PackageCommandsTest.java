package dev.pmsim.shell;

import static dev.pmsim.shell.Sh.Ran.onErr;
import static dev.pmsim.shell.Sh.Ran.onOut;
import static dev.pmsim.shell.Sh.Ran.printed;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Filter.launcher;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Storage;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Element;
import java.util.List;

/** pm's lists, and the commands that change an installed package or a user. */
class PackageCommandsTest {
  private static final String CAMERA = "android.permission.CAMERA";
  private static final Apk APP = apk("a.b").activity(".Main", launcher());

  @DeviceTest(api = 28)
  void listPackagesFiltersAndAddsColumns(Device device) {
    Sh sh = Sh.on(device).with("a.apk", APP.version(3));
    device.install(apk("c.d"));
    sh.ok("pm install -i c.d a.apk; pm disable-user c.d");

    assertThat(sh.ok("pm list packages -3")).containsExactly("package:a.b", "package:c.d");
    assertThat(sh.ok("pm list packages -s"))
        .contains("package:android")
        .doesNotContain("package:a.b");
    assertThat(sh.ok("pm list packages -d")).containsExactly("package:c.d");
    assertThat(sh.ok("pm list packages -3 -e")).containsExactly("package:a.b");
    assertThat(sh.ok("pm list packages -f -U -i --show-versioncode a.b").get(0))
        .matches("package:/data/app/a.b-.*/base.apk=a.b versionCode:3  installer=c.d uid:10001");
    assertThat(sh.ok("pm list packages --uid 10000")).containsExactly("package:c.d uid:10000");
    assertThat(sh.run("pm list packages -x")).isEqualTo(onOut(255, "Error: Unknown option: -x"));
    assertThat(sh.ok("pm -lf")).isEqualTo(sh.ok("pm list packages -f"));
  }

  @DeviceTest(api = 34)
  void oneLineHoldsEveryUsersUid(Device device) {
    Sh sh = Sh.on(device);
    assertThat(sh.run("pm create-user Guest")).isEqualTo(printed("Success: created user id 10"));
    device.install(APP);

    assertThat(sh.ok("pm list packages -U a.b")).containsExactly("package:a.b uid:10000,1010000");
    assertThat(sh.ok("pm list packages -U --user 10 a.b"))
        .containsExactly("package:a.b uid:1010000");
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void pathPrintsNothingForAnUnknownPackage(Device device) {
    Sh sh = Sh.on(device);

    assertThat(sh.run("pm path android"))
        .isEqualTo(printed("package:/system/framework/framework-res.apk"));
    assertThat(sh.run("pm path c.d")).isEqualTo(onOut(device.apiLevel() == 10 ? 0 : 1));
  }

  @DeviceTest(api = 28)
  void listsPermissionsByGroup(Device device) {
    device.install(
        apk("a.b")
            .permission("a.b.PLAIN", "signature")
            .inManifest(
                """
                <permission-group android:name="a.b.G" android:label="Things"/>
                <permission android:name="a.b.READ" android:permissionGroup="a.b.G"
                    android:label="read things" android:protectionLevel="dangerous"/>
                """));
    Sh sh = Sh.on(device);

    assertThat(sh.ok("pm list permission-groups")).contains("permission group:a.b.G");
    assertThat(sh.ok("pm list permissions"))
        .contains("permission:a.b.PLAIN")
        .doesNotContain("permission:a.b.READ");
    assertThat(sh.run("pm list permissions a.b.G"))
        .isEqualTo(printed("All Permissions:", "", "permission:a.b.READ"));
    assertThat(sh.ok("pm list permissions -s")).contains("Things: read things");
    assertThat(sh.ok("pm list permissions -g -u"))
        .contains("  permission:a.b.READ")
        .doesNotContain("  permission:a.b.PLAIN");
    assertThat(sh.ok("pm list permissions -g -d -f"))
        .startsWith("Dangerous Permissions:", "")
        .containsSequence(
            "+ group:a.b.G",
            "  package:a.b",
            "  label:Things",
            "  description:null",
            "  + permission:a.b.READ",
            "    package:a.b",
            "    label:read things",
            "    description:null",
            "    protectionLevel:dangerous",
            "");
  }

  @DeviceTest(api = {10, 28})
  void listsInstrumentationFeaturesAndLibraries(Device device) {
    device.install(
        apk("a.b")
            .inManifest("<instrumentation android:name='.Run' android:targetPackage='c.d'/>"));
    Sh sh = Sh.on(device);

    assertThat(sh.ok("pm list instrumentation"))
        .containsExactly("instrumentation:a.b/.Run (target=c.d)");
    assertThat(sh.ok("pm list instrumentation e.f")).isEmpty();
    assertThat(sh.ok("pm list instrumentation -f c.d").get(0))
        .startsWith("instrumentation:/data/app/a.b-");
    assertThat(sh.ok("pm list features").get(0)).startsWith("feature:reqGlEsVersion=0x");
    assertThat(sh.ok("pm list features")).contains("feature:android.hardware.touchscreen");
    assertThat(sh.ok("pm list libraries")).contains("library:android.test.runner");
  }

  @DeviceTest(api = 10)
  void disablingNeedsRootAndKillsPmWithout(Device device) {
    device.install(APP);

    assertThat(Sh.on(device).run("pm disable a.b")).isEqualTo(onErr(137, "Killed"));
    assertThat(Sh.on(device).run("logcat -d").out()).contains("SecurityException");
    assertThat(Sh.asRoot(device).run("pm disable a.b"))
        .isEqualTo(onErr(0, "Package a.b new state: disabled"));
  }

  @DeviceTest(api = {28, 34})
  void theShellMayOnlyDisableForTheUser(Device device) {
    device.install(APP);
    Sh sh = Sh.on(device);

    assertThat(sh.run("pm disable a.b").err())
        .contains("SecurityException: Shell cannot change component state");
    assertThat(sh.run("pm disable-user --user 0 a.b"))
        .isEqualTo(printed("Package a.b new state: disabled-user"));
    assertThat(sh.run("pm default-state a.b")).isEqualTo(printed("Package a.b new state: default"));
    assertThat(Sh.asRoot(device).run("pm disable a.b/.Main"))
        .isEqualTo(printed("Component {a.b/a.b.Main} new state: disabled"));
  }

  @DeviceTest(api = 28)
  void hidesAndSuspends(Device device) {
    device.install(APP);
    Sh root = Sh.asRoot(device);

    assertThat(root.ok("pm hide a.b; pm list packages a.b; pm unhide a.b"))
        .containsExactly(
            "Package a.b new hidden state: true", "Package a.b new hidden state: false");
    assertThat(root.ok("pm suspend a.b; pm unsuspend a.b"))
        .containsExactly(
            "Package a.b new suspended state: true", "Package a.b new suspended state: false");
    assertThat(root.run("pm suspend c.d").status()).isEqualTo(1);
  }

  @DeviceTest(api = {23, 28, 34})
  void grantsAreSilent(Device device) {
    device.install(APP.usesPermission(CAMERA));
    PackageManager packages = device.packageManager();
    Sh sh = Sh.on(device);

    for (String undo : List.of("pm revoke a.b " + CAMERA, "pm reset-permissions")) {
      assertThat(sh.run("pm grant a.b " + CAMERA)).isEqualTo(printed());
      assertThat(packages.checkPermission(CAMERA, "a.b")).isTrue();
      assertThat(sh.run(undo)).isEqualTo(printed());
      assertThat(packages.checkPermission(CAMERA, "a.b")).isFalse();
    }
  }

  @DeviceTest(api = {23, 28, 34})
  void aRefusedGrantIsPrintedAsTheLevelDoes(Device device) {
    device.install(APP);

    Sh.Ran ran = Sh.on(device).run("pm grant a.b " + CAMERA);

    assertThat(ran.err())
        .contains("java.lang.SecurityException: Package a.b has not requested permission")
        .startsWith(
            switch (device.apiLevel()) {
              case 23 -> "Operation not allowed: ";
              case 28 -> "Security exception: Package a.b";
              default -> "\nException occurred while executing 'grant':\n";
            });
    assertThat(ran.status()).isEqualTo(device.apiLevel() == 23 ? 1 : 255);
  }

  @DeviceTest(api = 28)
  void listsWhatThePrivappFileSays(Device device) {
    String list =
        """
        <permissions><privapp-permissions package="a.b">
          <permission name="android.permission.REBOOT"/>
          <deny-permission name="android.permission.DUMP"/>
        </privapp-permissions></permissions>
        """;
    device.systemImage().putFile("/system/etc/permissions/a.xml", list.getBytes(UTF_8));
    device.reboot();

    assertThat(
            Sh.on(device).ok("pm get-privapp-permissions a.b; pm get-privapp-deny-permissions a.b"))
        .containsExactly("{android.permission.REBOOT}", "{android.permission.DUMP}");
  }

  @DeviceTest(api = 34)
  void clearsDataAndCaches(Device device) {
    device.install(APP);
    device.storage().setCapacity(Storage.Volume.INTERNAL, 1 << 30);
    Sh root = Sh.asRoot(device);
    root.ok("cd /data/data/a.b; echo a > f; echo a > cache/c");

    assertThat(root.ok("pm clear --cache-only a.b; ls f cache"))
        .containsExactly("Success", "f", "", "cache:");
    assertThat(root.ok("echo a > cache/c; pm trim-caches 999G; ls cache")).isEmpty();
    assertThat(root.ok("pm clear a.b; [ ! -e f ]")).containsExactly("Success");
    assertThat(root.run("pm clear c.d")).isEqualTo(onErr(1, "Failed"));
    assertThat(root.run("pm trim-caches 1X")).isEqualTo(onErr(1, "Invalid suffix: X"));
  }

  @DeviceTest(api = 23)
  void movesAppsAndSetsTheDefaultLocation(Device device) {
    device.install(APP.installLocation("auto"));
    Sh sh = Sh.on(device);

    assertThat(sh.ok("pm move-package a.b primary_physical; pm path a.b").get(1))
        .startsWith("package:/mnt/asec/");
    assertThat(sh.ok("pm move-package a.b internal; pm path a.b").get(1))
        .startsWith("package:/data/app/");
    assertThat(sh.run("pm move-package c.d internal")).isEqualTo(onErr(1, "Failure [-2]"));
    assertThat(sh.ok("pm get-install-location; pm set-install-location 2; pm get-install-location"))
        .containsExactly("0[auto]", "2[external]");
    assertThat(sh.run("pm set-install-location 3"))
        .isEqualTo(onErr(1, "Error: install location has to be a number."));
  }

  @DeviceTest(api = 28)
  void managesUsers(Device device) {
    Sh sh = Sh.asRoot(device).with("a.apk", APP);
    sh.ok("pm create-user Kid; pm set-user-restriction --user 10 no_install_apps 1");

    assertThat(sh.ok("pm list users"))
        .startsWith("Users:", "\tUserInfo{0:Owner:13} running")
        .hasSize(3);
    assertThat(sh.run("pm install --user 10 a.apk").status()).isNotZero();
    assertThat(sh.run("pm remove-user 10")).isEqualTo(printed("Success: removed user"));
    assertThat(sh.run("pm remove-user 10"))
        .isEqualTo(onErr(1, "Error: couldn't remove user id 10"));
  }

  @DeviceTest(api = {10, 23, 28})
  void anUnknownCommandIsRefusedAsTheLevelDoes(Device device) {
    Sh.Ran ran = Sh.on(device).run("pm frobnicate");

    if (device.apiLevel() == 28) {
      assertThat(ran).isEqualTo(onOut(255, "Unknown command: frobnicate"));
    } else {
      assertThat(ran.err()).startsWith("Error: unknown command 'frobnicate'\nusage: pm ");
      assertThat(ran.status()).isEqualTo(device.apiLevel() == 10 ? 0 : 1);
    }
  }

  @DeviceTest(api = {10, 28})
  void textFromAnApkCannotDriveATerminalOrForgeALine(Device device) {
    String hostile = "\u009b2J\u202e\npackage:forged";
    device.install(
        APP.versionName(hostile)
            .label(hostile)
            .inManifest(Element.element("permission").name("a.b.P").set("label", hostile)));

    String all =
        Sh.on(device)
            .run("dumpsys package a.b; pm list permissions -f; pm resolve-activity a.b")
            .out();

    assertThat(all).contains("versionName=\\u009b2J\\u202e", "label:\\u009b2J");
    assertThat(all).doesNotContain("\u009b", "\u202e", "\npackage:forged");
  }
}
