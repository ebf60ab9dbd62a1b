package dev.pmsim.shell;

import static dev.pmsim.shell.Sh.Ran.onErr;
import static dev.pmsim.shell.Sh.Ran.onOut;
import static dev.pmsim.shell.Sh.Ran.printed;
import static dev.pmsim.testing.Apk.apk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.Uids;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The text, streams and exit status of installs, sessions and uninstalls. */
class InstallCommandsTest {
  private static final Apk APP = apk("a.b");
  private static final String PKG_LINE = "\tpkg: a.apk\n";

  @DeviceTest(api = {10, 23})
  void theToolNamesTheFileAndFailsOnStderr(Device device) {
    Sh sh = Sh.on(device).with("a.apk", APP);
    int failed = device.apiLevel() == 10 ? 0 : 1;

    assertThat(sh.run("pm install a.apk")).isEqualTo(new Sh.Ran("Success\n", PKG_LINE, 0));
    assertThat(sh.run("pm install a.apk"))
        .isEqualTo(new Sh.Ran("", PKG_LINE + "Failure [INSTALL_FAILED_ALREADY_EXISTS]\n", failed));
    assertThat(sh.run("pm install -x a.apk").err()).startsWith("Error: Unknown option: -x\n");
    assertThat(sh.run("pm install -i").err()).startsWith("Error: no value specified for -i\n");
    assertThat(sh.run("pm install").err()).startsWith("\tpkg: null\nError: no package specified\n");
  }

  @DeviceTest(api = {10, 23})
  void theToolDropsWhatIsJoinedToAFlag(Device device) {
    Sh sh = Sh.on(device).with("a.apk", APP.testOnly());

    assertThat(sh.run("pm install -rt a.apk").err()).contains("[INSTALL_FAILED_TEST_ONLY]");
    assertThat(sh.ok("pm install -r -t a.apk")).containsExactly("Success");
  }

  @DeviceTest(api = 23)
  void aDuplicatePermissionNamesItsOwner(Device device) {
    device.install(apk("c.d").permission("p.P", "normal").signedBy("other"));

    assertThat(
            Sh.on(device)
                .with("a.apk", APP.permission("p.P", "normal"))
                .run("pm install a.apk")
                .err())
        .endsWith("Failure [INSTALL_FAILED_DUPLICATE_PERMISSION perm=p.P pkg=c.d]\n");
  }

  @DeviceTest(api = {28, 34})
  void theServiceFailsOnStdoutWithAMessage(Device device) {
    Sh sh = Sh.on(device).with("a.apk", APP);

    assertThat(sh.run("pm install a.apk")).isEqualTo(printed("Success"));
    assertThat(sh.run("pm install -R a.apk"))
        .isEqualTo(
            onOut(
                1,
                "Failure [INSTALL_FAILED_ALREADY_EXISTS: Attempt to re-install a.b without first uninstalling.]"));
    assertThat(sh.run("pm install -rt a.apk").err()).contains("No argument expected after \"-rt\"");
  }

  @DeviceTest(api = 28)
  void anyOptionBeforeCapitalRReplaces(Device device) {
    Sh sh = Sh.on(device).with("a.apk", APP);
    device.install(APP);

    assertThat(sh.run("pm install a.apk").out()).contains("ALREADY_EXISTS");
    assertThat(sh.run("pm install -R -r a.apk").out()).contains("ALREADY_EXISTS");
    assertThat(sh.run("pm install -t -R a.apk")).isEqualTo(printed("Success"));
  }

  @DeviceTest(api = {28, 34})
  void aFileThatCannotBeReadThrowsAndLeavesNoSession(Device device) {
    Sh sh = Sh.on(device).with("cut.apk", APP.truncated());

    Sh.Ran missing = sh.run("pm install none.apk");
    assertThat(missing.status()).isEqualTo(255);
    assertThat(missing.err())
        .startsWith(
            """
            Error: Unable to open file: none.apk
            Consider using a file under /data/local/tmp/
            Error: Can't open file: none.apk

            Exception occurred while executing\
            """)
        .contains("\njava.lang.IllegalArgumentException: Error: Can't open file: none.apk\n\tat ");
    assertThat(sh.run("pm install cut.apk").err())
        .contains("IllegalArgumentException: Error: Failed to parse APK file: cut.apk");
    assertThat(sh.run("pm install -S 5 none.apk").status()).isEqualTo(1);
    assertThat(device.packageManager().getPackageInstaller().getAllSessions()).isEmpty();
  }

  @DeviceTest(api = {24, 28, 34})
  void aStreamedInstallReadsExactlyItsSize(Device device) throws IOException {
    byte[] bytes = APP.toBytes();
    InputStream stdin = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 7));

    assertThat(Sh.on(device).run("cmd package install -S " + bytes.length, stdin))
        .isEqualTo(printed("Success"));
    assertThat(stdin.available()).isEqualTo(7);
  }

  @DeviceTest(api = 28)
  void aStreamThatEndsEarlyInstallsNothing(Device device) {
    Sh.Ran ran = Sh.on(device).run("pm install -S 9999", new ByteArrayInputStream(new byte[10]));

    assertThat(ran.status()).isEqualTo(1);
    assertThat(ran.out()).doesNotContain("Success");
    assertThat(device.packageManager().getPackageInstaller().getAllSessions()).isEmpty();
  }

  @DeviceTest(api = {23, 28, 34})
  void aSessionTakesFilesAndPipesAndOutlastsAReboot(Device device) {
    Apk split = APP.split("extra");
    Sh sh = Sh.on(device).with("a.apk", APP).with("s.apk", split);
    int size = split.toBytes().length;

    String created = sh.ok("pm install-create").get(0);
    assertThat(created).matches("Success: created install session \\[\\d+]");
    sh.ok("ID=" + created.replaceAll("\\D", "") + "; pm install-write $ID base.apk a.apk; reboot");

    assertThat(sh.run("cat s.apk | pm install-write -S " + size + " $ID s.apk -"))
        .isEqualTo(printed("Success: streamed " + size + " bytes"));
    assertThat(sh.run("pm install-commit $ID")).isEqualTo(printed("Success"));
    assertThat(sh.ok("pm path a.b | grep -o '[^/]*$'"))
        .containsExactly("base.apk", "split_extra.apk");
    assertThat(sh.run("pm install-abandon $ID").err()).contains("Caller has no access to session");
  }

  @DeviceTest(api = {23, 28, 34})
  void aFailedCommitHasTheLevelsStreamAndStatus(Device device) {
    Sh sh = Sh.on(device).with("a.apk", APP.testOnly());
    sh.ok("ID=$(pm install-create | grep -o '[0-9]*'); pm install-write $ID base.apk a.apk");

    Sh.Ran ran = sh.run("pm install-commit $ID");

    assertThat(device.apiLevel() == 23 ? ran.err() : ran.out())
        .startsWith("Failure [INSTALL_FAILED_TEST_ONLY: ");
    assertThat(ran.status()).isEqualTo(device.apiLevel() == 28 ? 4 : 1);
  }

  @DeviceTest(api = 34)
  void splitsComeAndGoByName(Device device) {
    Sh sh =
        Sh.on(device)
            .with("a.apk", APP)
            .with("x.apk", APP.split("x"))
            .with("y.apk", APP.split("y"));

    assertThat(sh.ok("pm install a.apk x.apk; pm install -p a.b y.apk; pm uninstall a.b x"))
        .containsExactly("Success", "Success", "Success");
    assertThat(device.packageManager().getPackageInfo("a.b").orElseThrow().splitNames())
        .containsExactly("y");
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void uninstallHasTheLevelsFailure(Device device) {
    device.install(APP);
    Sh sh = Sh.on(device);
    String failure = "Failure [DELETE_FAILED_INTERNAL_ERROR]";

    assertThat(sh.run("pm uninstall a.b")).isEqualTo(printed("Success"));
    assertThat(sh.run("pm uninstall a.b"))
        .isEqualTo(
            switch (device.apiLevel()) {
              case 10 -> printed("Failure");
              case 23 -> onErr(1, failure);
              default -> onOut(1, failure);
            });
  }

  @DeviceTest(api = {28, 34})
  void aSystemAppLeavesAndReturnsForOneUser(Device device) {
    device.systemImage().putApp("/system/app", "App", APP);
    device.reboot();
    Sh sh = Sh.on(device);

    assertThat(sh.run("pm uninstall --user 0 a.b")).isEqualTo(printed("Success"));
    assertThat(sh.run("pm uninstall --user 0 a.b"))
        .isEqualTo(onOut(1, "Failure [not installed for 0]"));
    assertThat(sh.run("pm install-existing a.b"))
        .isEqualTo(printed("Package a.b installed for user: 0"));
    assertThat(sh.run("pm install-existing c.d").out()).endsWith("Package c.d doesn't exist\n");

    device.install(APP.version(2));
    assertThat(sh.run("pm uninstall --versionCode 1 a.b").status()).isEqualTo(1);
    assertThat(sh.run("pm uninstall-system-updates"))
        .isEqualTo(onOut(1, "Uninstalling updates to a.b...", "Success"));
    assertThat(sh.ok("pm list packages --show-versioncode a.b"))
        .containsExactly("package:a.b versionCode:1");
  }

  @DeviceTest(api = {10, 28})
  void theObserverHearsWhy(Device device) {
    List<String> heard = new ArrayList<>();
    ShellObserver observer =
        new ShellObserver() {
          @Override
          public void installed(InstallResult result) {
            heard.add(result.code().name());
          }

          @Override
          public void uninstalled(String packageName, DeleteResult result) {
            heard.add(packageName + " " + result.code());
          }
        };

    new Sh(device, Uids.SHELL, observer)
        .with("a.apk", APP.testOnly())
        .run("pm install a.apk; pm install -t a.apk; pm uninstall a.b");

    assertThat(heard)
        .containsExactly("INSTALL_FAILED_TEST_ONLY", "INSTALL_SUCCEEDED", "a.b DELETE_SUCCEEDED");
  }
}
