package dev.pmsim.reliability;

import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;
import static dev.pmsim.reliability.Apps.APP;
import static dev.pmsim.reliability.Apps.installAndUse;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.BootReport;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;

/** packages.xml and its neighbours, as an editor, a bad disk or a careless hand leaves them. */
class DamagedSettingsTest {
  private static final String PACKAGES = "/data/system/packages.xml";
  private static final String BACKUP = "/data/system/packages-backup.xml";

  private Device device;
  private FileStore disk;
  private String text;
  private Portrait before;
  private List<String> apps;
  private Snapshot whole;

  /** One app of each kind, with a hole among the uids. */
  @BeforeEach
  void fill(Device given) throws IOException {
    device = given;
    disk = Apps.disk(device);
    device.systemImage().putApp("/system/app", "Clock", Apps.SYSTEM_1);
    device.reboot();
    installAndUse(device, Apps.SYSTEM_2);
    installAndUse(device, Apps.BYSTANDER_1);
    installAndUse(device, Apps.app("org.shared.one", 1).sharedUser("org.shared"));
    installAndUse(device, Apps.app("org.shared.two", 1).sharedUser("org.shared"));
    installAndUse(device, Apps.APP_1.permission(APP + ".CAFÉ", "normal"));
    if (new Platform(device.apiLevel()).has(FORWARD_LOCK)) {
      device.install(Apps.app("org.locked", 1), InstallFlag.FORWARD_LOCK);
      device.install(Apps.app("org.card", 1), InstallFlag.EXTERNAL);
    }
    device.uninstall(Apps.BYSTANDER);
    device.reboot();
    text = disk.readText(PACKAGES);
    before = Portrait.of(device);
    apps = apps();
    disk.deleteTree(PACKAGES + ".reservecopy");
    whole = device.snapshot();
  }

  @DeviceTest(api = {10, 34})
  void anyEditorsEncodingGivesTheSameDevice() throws IOException {
    String body = text.substring(text.indexOf('\n') + 1);
    List<byte[]> variants =
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.replace("utf-8", "utf-16").getBytes(UTF_16),
            ("\uFEFF" + text).getBytes(UTF_16LE),
            text.replace("utf-8", "ISO-8859-1").getBytes(ISO_8859_1),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", "").replace('"', '\'').getBytes(UTF_8),
            ("<!-- mine -->\n" + body + "\n\n").getBytes(UTF_8),
            body.replace("<sigs", "<future a='1'><b/></future><sigs").getBytes(UTF_8));
    for (byte[] variant : variants) {
      assertThat(bootWith(variant).notices()).isEmpty();
      assertThat(Portrait.of(device).differenceFrom(before)).isEmpty();
    }
  }

  @DeviceTest(api = {10, 23, 28, 34})
  void aDamagedFileIsKeptAndReportedAndCostsNoApp() throws IOException {
    String uid = "userId=\"" + device.packageManager().getApplicationInfo(APP).get().uid() + "\"";
    String code = device.packageManager().getApplicationInfo(APP).get().codePath();
    List<String> damaged =
        List.of(
            "",
            "\0".repeat(4096),
            text.substring(0, text.length() / 2),
            text.substring(0, text.lastIndexOf('<')),
            "<html>502 Bad Gateway</html>",
            "<!DOCTYPE packages [<!ENTITY a 'b'>]><packages>&a;</packages>",
            text.replace(uid, "userId=\"ten\""),
            text.replace(uid, "userId=\"10000\""),
            text.replace("\"" + code + "\"", "\"/data/app\""),
            text.replace("\"" + code + "\"", "\"/data/app/../data/x\""),
            text.replace("<package name=\"" + APP, "<package name=\"../app"),
            text.replace(" key=\"", " key=\"x"));
    for (String content : damaged) {
      BootReport report = bootWith(content.getBytes(UTF_8));

      assertThat(report.keptAside())
          .singleElement()
          .asString()
          .startsWith(PACKAGES + " is damaged (")
          .endsWith(") and is kept in .pmsim/trash/1" + PACKAGES);
      assertThat(disk.state().read("trash/1" + PACKAGES)).isEqualTo(content.getBytes(UTF_8));
      assertThat(apps()).isEqualTo(apps);
      assertThat(Invariants.brokenOn(device)).isEmpty();
      assertThat(device.reboot().notices()).isEmpty();
      assertThat(apps()).isEqualTo(apps);
    }
  }

  @DeviceTest(api = {10, 28})
  void noChangedByteCostsAnAppInSilence() throws IOException {
    byte[] original = text.getBytes(UTF_8);
    Random random = new Random(4);
    List<Integer> places = new ArrayList<>();
    for (int at = text.indexOf("<package "); at >= 0; at = text.indexOf("<package ", at + 1)) {
      for (int i = at; i < text.indexOf('>', at); i += 1 + random.nextInt(12)) {
        places.add(i);
      }
    }
    for (int place : places) {
      byte[] changed = original.clone();
      changed[place] ^= (byte) (1 << random.nextInt(7));

      BootReport report = bootWith(changed);

      boolean told =
          !report.notices().isEmpty()
              || report.entries().stream()
                  .anyMatch(it -> it.path().startsWith("/data") && !it.result().succeeded());
      assertThat(told || namesOf(apps()).equals(namesOf(apps)))
          .as(new String(changed, Math.max(0, place - 100), 200, UTF_8))
          .isTrue();
    }
  }

  @DeviceTest(api = 28)
  void aBackupWinsUnlessItIsDamaged() throws IOException {
    disk.write(BACKUP, text);
    disk.write(PACKAGES, "<packages></packages>");
    assertThat(device.reboot().notices()).isEmpty();
    assertThat(Portrait.of(device).differenceFrom(before)).isEmpty();

    disk.write(BACKUP, "");
    assertThat(device.reboot().notices()).singleElement().asString().startsWith(BACKUP + " is dam");
    assertThat(Portrait.of(device).differenceFrom(before)).isEmpty();

    disk.delete(PACKAGES);
    disk.write(BACKUP, "");
    device.reboot();
    assertThat(apps()).isEqualTo(apps);
  }

  @DeviceTest(api = 34)
  void theReserveCopyLosesNothing() throws IOException {
    device.reboot();
    disk.write(PACKAGES, "junk");

    assertThat(device.reboot().notices()).singleElement().asString().startsWith(PACKAGES);
    assertThat(Portrait.of(device).differenceFrom(before)).isEmpty();
  }

  @DeviceTest(api = {23, 34})
  void aDamagedFileOfAUserCostsNoUserAndNoApp() throws IOException {
    assertThat(device.packageManager().asUid(0).getUserManager().createUser("second")).isPresent();
    Snapshot withUser = device.snapshot();
    List<String> paths = new ArrayList<>();
    for (FileStat file : disk.walk("/data")) {
      if (file.name().endsWith(".xml") && !file.path().equals(PACKAGES)) {
        paths.add(file.path());
      }
    }
    assertThat(paths).hasSizeGreaterThanOrEqualTo(7);

    for (String path : paths) {
      device.restore(withUser);
      disk.write(path, "<");

      assertThat(device.reboot().keptAside()).singleElement().asString().startsWith(path);
      assertThat(device.packageManager().asUid(0).getUserManager().getUsers()).hasSize(2);
      assertThat(apps()).isEqualTo(apps);
    }
  }

  private BootReport bootWith(byte[] packagesXml) throws IOException {
    disk.restore(whole);
    disk.write(PACKAGES, packagesXml);
    return device.reboot();
  }

  private List<String> apps() {
    List<String> lines = new ArrayList<>();
    for (PackageInfo info : device.packageManager().getInstalledPackages()) {
      ApplicationInfo app = info.applicationInfo();
      boolean hasData = disk.exists(app.dataDir() + "/databases/file");
      lines.add(
          info.packageName()
              + " "
              + List.of(
                  info.versionCode(), app.uid(), app.isSystem(), app.publicSourceDir(), hasData));
    }
    return lines;
  }

  private static List<String> namesOf(List<String> apps) {
    return apps.stream().map(line -> line.substring(0, line.indexOf(' '))).toList();
  }
}
