package dev.pmsim.shell;

import static dev.pmsim.shell.Sh.Ran.onErr;
import static dev.pmsim.shell.Sh.Ran.onOut;
import static dev.pmsim.shell.Sh.Ran.printed;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.Storage;
import dev.pmsim.testing.DeviceTest;

/** The file, text and system tools. */
class ToolsTest {
  private static final String TIME = "\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d";

  @DeviceTest(api = 28)
  void filesObeyOwnersAndModes(Device device) {
    device.install(apk("a.b"));
    Sh sh = Sh.on(device);

    assertThat(sh.run("ls /data")).isEqualTo(onErr(1, "ls: /data: Permission denied"));
    assertThat(sh.run("cat /data/system/packages.xml"))
        .isEqualTo(onErr(1, "cat: /data/system/packages.xml: Permission denied"));
    assertThat(sh.run("mkdir /data/x")).isEqualTo(onErr(1, "mkdir: '/data/x': Permission denied"));
    assertThat(sh.run("rm -rf /data/data/a.b").err()).contains("Permission denied");
    assertThat(sh.run("chmod 777 /data/app").err()).contains("Operation not permitted");
    assertThat(sh.ok("echo /data/data/*")).containsExactly("/data/data/*");
    assertThat(Sh.asRoot(device).ok("echo /data/data/*")).containsExactly("/data/data/a.b");
  }

  @DeviceTest(api = 28)
  void theSystemImageIsReadOnlyUntilRemounted(Device device) {
    Sh root = Sh.asRoot(device);
    assertThat(root.run("rm /system/build.prop"))
        .isEqualTo(onErr(1, "rm: /system/build.prop: Read-only file system"));

    root.shell.remountWritable();

    assertThat(root.ok("echo a > /system/app/x; cat /system/app/x; rm /system/app/x"))
        .containsExactly("a");
  }

  @DeviceTest(api = 28)
  void makesCopiesMovesAndRemoves(Device device) {
    Sh sh = Sh.on(device);
    sh.ok("cd /data/local/tmp; mkdir -p a/b c; echo text > a/b/f; cp a/b/f c; mv c/f c/g; touch e");

    assertThat(sh.ok("ls -R"))
        .containsExactly(".:", "a", "c", "e", "", "./a:", "b", "", "./a/b:", "f", "", "./c:", "g");
    assertThat(sh.run("cp c/g c/g; cat c/g").out()).isEqualTo("text\n");
    assertThat(sh.run("rm a")).isEqualTo(onErr(1, "rm: a: Is a directory"));
    assertThat(sh.run("rmdir a")).isEqualTo(onErr(1, "rmdir: a: Directory not empty"));
    assertThat(sh.run("mkdir a")).isEqualTo(onErr(1, "mkdir: 'a': File exists"));
    assertThat(sh.run("cd c; rm -r . ..; cd ..; cat c/g").out()).isEqualTo("text\n");
    assertThat(sh.run("rm -rf a c e none; ls")).isEqualTo(printed());
  }

  @DeviceTest(api = 28)
  void aFullDiskIsReported(Device device) {
    device.faults().fillDisk();

    Sh.Ran ran = Sh.on(device).run("cat /system/build.prop > /data/local/tmp/f");

    assertThat(ran.err()).contains("No space left on device");
    assertThat(ran.status()).isEqualTo(1);
  }

  @DeviceTest(api = {10, 23, 28})
  void listsInTheLevelsFormat(Device device) {
    Sh sh = Sh.on(device);
    sh.ok("cd /data/local/tmp; mkdir d; echo 12345 > f; chmod 640 f");

    assertThat(sh.run("ls -l").out().replaceAll(TIME, "TIME"))
        .isEqualTo(
            device.apiLevel() == 28
                ? """
                  total 8
                  drwxrwxrwx 2 shell shell 4096 TIME d
                  -rw-r----- 1 shell shell    6 TIME f
                  """
                : """
                  drwxrwxrwx shell    shell             TIME d
                  -rw-r----- shell    shell           6 TIME f
                  """);
    assertThat(sh.ok("ls -l /sdcard").get(0)).startsWith("lrwxrwxrwx").contains("sdcard -> /");
  }

  @DeviceTest(api = 28)
  void grepSelectsAsPosixSays(Device device) {
    Sh sh = Sh.on(device);
    sh.ok("cd /data/local/tmp; echo 'one (a)\\nTwo a+\\nthree aa\\nfour\\nfive.' > f");

    assertThat(sh.ok("grep '(a)' f")).containsExactly("one (a)");
    assertThat(sh.ok("grep a+ f")).containsExactly("Two a+");
    assertThat(sh.ok("grep -E ' a+$' f")).containsExactly("three aa");
    assertThat(sh.ok("grep 'one\\|^fo' f")).containsExactly("one (a)", "four");
    assertThat(sh.ok("grep -in two f")).containsExactly("2:Two a+");
    assertThat(sh.ok("grep -F . f")).containsExactly("five.");
    assertThat(sh.ok("grep -vc a f")).containsExactly("2");
    assertThat(sh.ok("grep -o '[[:upper:]][^ ]*' f")).containsExactly("Two");
    assertThat(sh.ok("grep -w aa f; grep -x four f")).containsExactly("three aa", "four");
    assertThat(sh.ok("grep -A1 -e one -e four f"))
        .containsExactly("one (a)", "Two a+", "--", "four", "five.");
    assertThat(sh.ok("grep -nB1 three f")).containsExactly("2-Two a+", "3:three aa");
    assertThat(sh.ok("grep four f f")).containsExactly("f:four", "f:four");
    assertThat(sh.run("grep -q one f")).isEqualTo(printed());
    assertThat(sh.run("grep six f")).isEqualTo(onOut(1));
    assertThat(sh.run("grep -E '(' f").status()).isEqualTo(2);
    assertThat(sh.run("grep a none").status()).isEqualTo(2);
  }

  @DeviceTest(api = 28)
  void filtersText(Device device) {
    Sh sh = Sh.on(device);
    sh.ok("cd /data/local/tmp; echo 'b:2:x\\na:1:y\\nb:2:x' > f");

    assertThat(sh.ok("sort -u f | cut -d: -f2-")).containsExactly("1:y", "2:x");
    assertThat(sh.ok("sort -r f | tail -n 1; head -1 f")).containsExactly("a:1:y", "b:2:x");
    assertThat(sh.ok("wc f; wc -l < f")).containsExactly("3 3 18 f", "3");
  }

  @DeviceTest(api = 28)
  void describesTheDevice(Device device) {
    Sh sh = Sh.on(device);
    device.storage().setCapacity(Storage.Volume.INTERNAL, 100 << 20);

    assertThat(sh.ok("getprop ro.build.version.sdk; getprop none; getprop none x"))
        .containsExactly("28", "", "x");
    assertThat(sh.ok("getprop")).contains("[sys.boot_completed]: [1]");
    assertThat(sh.ok("id").get(0))
        .startsWith("uid=2000(shell) gid=2000(shell) groups=1004(input),1007(log),");
    assertThat(sh.ok("df /data/local/tmp").get(1)).matches("\\S+ +102400 +\\d+ +\\d+ +1% /data");
    assertThat(sh.ok("df -h /data").get(1)).contains(" 100.0M ");
  }

  @DeviceTest(api = 28)
  void settingsReachTheDevice(Device device) {
    Sh sh = Sh.on(device);

    sh.ok("settings put global verifier_timeout 5");

    assertThat(device.settings().get(DeviceSettings.VERIFIER_TIMEOUT)).contains("5");
    assertThat(sh.ok("settings get global verifier_timeout")).containsExactly("5");
    assertThat(
            sh.ok("settings delete global verifier_timeout; settings get global verifier_timeout"))
        .containsExactly("Deleted 1 rows", "null");
    assertThat(sh.run("settings get local a")).isEqualTo(onErr(255, "Invalid namespace 'local'"));
  }

  @DeviceTest(api = 28)
  void anAppMayNotDoWhatTheShellMay(Device device) {
    device.install(apk("a.b"));
    int uid = device.packageManager().getApplicationInfo("a.b").orElseThrow().uid();
    Sh app = new Sh(device, uid, ShellObserver.NONE);

    assertThat(app.run("settings put global a 1").err()).contains("WRITE_SECURE_SETTINGS");
    assertThat(app.run("pm set-install-location 1").err()).contains("WRITE_SECURE_SETTINGS");
    assertThat(app.run("am force-stop android").err()).contains("FORCE_STOP_PACKAGES");
    assertThat(app.run("sm unmount public:179,1").err()).contains("MOUNT_UNMOUNT_FILESYSTEMS");
    assertThat(app.run("dumpsys package").out()).startsWith("Permission Denial");
    assertThat(app.run("reboot").status()).isEqualTo(1);
    assertThat(app.ok("echo a > /data/data/a.b/f; whoami")).containsExactly("u0_a0");
  }

  @DeviceTest(api = {10, 23})
  void ejectingTheCardTakesItsAppsAway(Device device) {
    Sh root = Sh.asRoot(device).with("a.apk", apk("a.b").installLocation("auto"));
    String command = device.apiLevel() == 10 ? "vdc volume %s /mnt/sdcard" : "sm %s public:179,1";
    root.ok("pm install -s a.apk");

    root.ok(command.formatted("unmount"));
    assertThat(root.ok("pm list packages a.b")).isEmpty();

    root.ok(command.formatted("mount"));
    assertThat(root.ok("pm path a.b").get(0)).startsWith("package:/mnt/asec/a.b-1/");
  }

  @DeviceTest(api = 28)
  void rebootScansAgainAndTheShellGoesOn(Device device) {
    device.systemImage().putApp("/system/app", "New", apk("a.b"));

    assertThat(Sh.on(device).ok("pm list packages a.b; echo then; reboot; pm list packages a.b"))
        .containsExactly("then", "package:a.b");
  }

  @DeviceTest(api = 28)
  void logcatFiltersAndClears(Device device) {
    Sh sh = Sh.on(device);
    sh.ok("logcat -c; am force-stop android");

    assertThat(sh.ok("logcat -d -v brief -s ActivityManager"))
        .containsExactly("I/ActivityManager(  500): Force stopping android user=0");
    assertThat(sh.ok("logcat -d ActivityManager:W '*:S'")).isEmpty();
    assertThat(sh.ok("logcat -t 1").get(0)).matches("\\d\\d-\\d\\d [\\d:.]{12}   500   500 I .*");
    assertThat(sh.ok("logcat -c; logcat -d")).isEmpty();
  }
}
