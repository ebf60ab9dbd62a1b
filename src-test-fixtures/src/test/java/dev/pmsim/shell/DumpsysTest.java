package dev.pmsim.shell;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Filter.filter;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.util.List;

/** {@code dumpsys package}. The expected layouts are model-labelled, from each level's source. */
class DumpsysTest {
  private static final String CAMERA = "android.permission.CAMERA";
  private static final String INTERNET = "android.permission.INTERNET";
  private static final Apk APP =
      apk("a.b").version(7).versionName("seven").minSdk(9).usesPermission(INTERNET, CAMERA);

  @DeviceTest(api = 10)
  void aPackageAt10(Device device) {
    device.install(APP);

    assertThat(dump(device, "a.b"))
        .isEqualTo(
            """
            Packages:
              Package [a.b] (ID):
                userId=10000 gids=[1006, 3003]
                sharedUser=null
                pkg=Package{ID a.b}
                codePath=/data/app/a.b-1.apk
                resourcePath=/data/app/a.b-1.apk
                nativeLibraryPath=/data/data/a.b/lib
                versionCode=7
                versionName=seven
                dataDir=/data/data/a.b
                targetSdk=28
                supportsScreens=[small, medium, large, xlarge, resizeable, anyDensity]
                timeStamp=TIME
                firstInstallTime=TIME
                lastUpdateTime=TIME
                signatures=PackageSignatures{ID [ID]}
                permissionsFixed=true haveGids=true
                pkgFlags=0x0 installStatus=1 enabled=0
                grantedPermissions:
                  android.permission.CAMERA
                  android.permission.INTERNET
            """);
  }

  @DeviceTest(api = 23)
  void aPackageAt23(Device device) {
    device.install(APP, InstallFlag.GRANT_PERMISSIONS);

    assertThat(dump(device, "a.b"))
        .isEqualTo(
            """
            Packages:
              Package [a.b] (ID):
                userId=10000
                pkg=Package{ID a.b}
                codePath=/data/app/a.b-1
                resourcePath=/data/app/a.b-1
                legacyNativeLibraryDir=/data/app/a.b-1/lib
                primaryCpuAbi=null
                secondaryCpuAbi=null
                versionCode=7 targetSdk=28
                versionName=seven
                splits=[base]
                applicationInfo=ApplicationInfo{ID a.b}
                flags=[ HAS_CODE ALLOW_CLEAR_USER_DATA ALLOW_BACKUP ]
                dataDir=/data/user/0/a.b
                supportsScreens=[small, medium, large, xlarge, resizeable, anyDensity]
                timeStamp=TIME
                firstInstallTime=TIME
                lastUpdateTime=TIME
                signatures=PackageSignatures{ID [ID]}
                installPermissionsFixed=true installStatus=1
                pkgFlags=[ HAS_CODE ALLOW_CLEAR_USER_DATA ALLOW_BACKUP ]
                install permissions:
                  android.permission.INTERNET: granted=true
                User 0:  installed=true hidden=false stopped=true notLaunched=true enabled=0
                  gids=[3003]
                  runtime permissions:
                    android.permission.CAMERA: granted=true
            """);
  }

  @DeviceTest(api = 28)
  void aPackageAt28(Device device) {
    device.install(APP.withSplits("x").activity(".A").permission("a.b.P", "signature"));
    Sh.asRoot(device).ok("pm disable a.b/.A");

    assertThat(dump(device, "a.b"))
        .startsWith(
            """
            Permissions:
              Permission [a.b.P] (ID):
                sourcePackage=a.b
                uid=10000 gids=null type=0 prot=signature
                perm=Permission{ID a.b.P}
                packageSetting=PackageSetting{ID a.b/10000}

            Packages:
            """)
        .contains(
            """
                versionCode=7 minSdk=9 targetSdk=28
                versionName=seven
                splits=[base, x]
                apkSigningVersion=3
            """)
        .endsWith(
            """
                signatures=PackageSignatures{ID version:3, signatures:[ID], past signatures:[]}
                installPermissionsFixed=true
                pkgFlags=[ HAS_CODE ALLOW_CLEAR_USER_DATA ALLOW_BACKUP ]
                declared permissions:
                  a.b.P: prot=signature, INSTALLED
                requested permissions:
                  android.permission.INTERNET
                  android.permission.CAMERA
                install permissions:
                  android.permission.INTERNET: granted=true
                User 0: ceDataInode=10000 installed=true hidden=false suspended=false \
            stopped=true notLaunched=true enabled=0 instant=false virtual=false
                  gids=[3003]
                  runtime permissions:
                  disabledComponents:
                    a.b.A
            """);
  }

  @DeviceTest(api = 34)
  void aPackageAt34(Device device) {
    device.install(APP.targetSdk(34));

    assertThat(dump(device, "a.b"))
        .startsWith("Packages:\n  Package [a.b] (ID):\n    appId=10000\n")
        .doesNotContain("applicationInfo=")
        .contains("    timeStamp=TIME\n    lastUpdateTime=TIME\n    installerPackageName=null\n")
        .endsWith(
            """
                User 0: ceDataInode=10000 installed=true hidden=false suspended=false \
            distractionFlags=0 stopped=true notLaunched=true enabled=0 instant=false virtual=false
                  installReason=0
                  firstInstallTime=TIME
                  uninstallReason=0
                  gids=[3003]
                  runtime permissions:
                    android.permission.CAMERA: granted=false
            """);
  }

  @DeviceTest(api = 28)
  void resolverTablesCountFiltersUnlessAskedForThem(Device device) {
    device.install(
        apk("a.b")
            .activity(
                ".A",
                filter("x.ONE").mimeType("text/plain"),
                filter("x.ONE").mimeType("text/plain"))
            .provider(".P", "a.b.files"));

    assertThat(dump(device, "resolvers activity"))
        .startsWith(
            """
            Activity Resolver Table:
              Full MIME Types:
                  text/plain:
                    ID a.b/.A (2 filters)

              Base MIME Types:
            """);
    assertThat(dump(device, "a.b"))
        .contains("        ID a.b/.A filter ID\n          Action: \"x.ONE\"\n")
        .contains("\nContentProvider Authorities:\n  [a.b.files]:\n    Provider{ID a.b/.P}\n");
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void anUpdateShowsTheFactoryCopyAndItsSharedUser(Device device) {
    Apk shared = APP.sharedUser("a.shared");
    device.systemImage().putApp("/system/app", "App", shared);
    device.reboot();
    device.install(shared.version(8), InstallFlag.REPLACE);

    assertThat(dump(device, "a.b"))
        .containsSubsequence(
            "Packages:\n",
            "sharedUser=SharedUserSetting{ID a.shared/10000}",
            "codePath=/data/app/",
            "Hidden system packages:\n",
            "codePath=/system/app/App",
            "Shared users:\n  SharedUser [a.shared] (ID):\n",
            INTERNET);
  }

  @DeviceTest(api = {10, 28})
  void aRecordWithoutCodeHasNoPackage(Device device) {
    device.install(APP);
    device.uninstall("a.b", DeleteFlag.KEEP_DATA);
    device.reboot();

    assertThat(dump(device, "a.b")).contains("    pkg=null\n").doesNotContain("versionName");
    assertThat(dump(device, "c.d")).isEmpty();
  }

  @DeviceTest(api = 28)
  void theWholeDumpHasEverySection(Device device) throws IOException {
    int session = device.packageManager().getPackageInstaller().createSession(InstallOptions.of());

    assertThat(Sh.on(device).ok("dumpsys package"))
        .containsSubsequence(
            "Libraries:",
            "Features:",
            "Permissions:",
            "Packages:",
            "Shared users:",
            "Active install sessions:",
            "  Session " + session + ":");
  }

  @DeviceTest(api = 28)
  void keySetsHaveTheNumbersOfPackagesXml(Device device) throws IOException {
    device.install(APP);
    device.install(apk("z.z").signedBy("other"));
    String xml = device.files().readText("/data/system/packages.xml");

    for (String name : List.of("a.b", "z.z", "android")) {
      String record = xml.substring(xml.indexOf("<package name=\"" + name + "\""));
      String number = record.replaceFirst("(?s).*?keyset identifier=\"(\\d+).*", "$1");
      assertThat(Sh.on(device).ok("dumpsys package " + name))
          .containsSequence(
              "Key Set Manager:", "  [" + name + "]", "      Signing KeySets: " + number);
    }
  }

  /** Without the sections that have tests of their own, and with IDs and times masked. */
  private static String dump(Device device, String arguments) {
    return Sh.on(device)
        .run("dumpsys package " + arguments)
        .out()
        .replaceAll("(?s)Key Set Manager:.*?\n\n|\n?Dexopt state:.*", "")
        .replaceAll("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d", "TIME")
        .replaceAll("(?<=[ ({\\[])[0-9a-f]{6,8}\\b", "ID");
  }
}
