package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static dev.pmsim.cli.internal.host.TestApks.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.host.io.Terminals;
import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.signing.TestKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** --explain, --diff and the boot report. */
class SayWhyTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    cli = new Cli(directory).init(28);
    cli.write("app.apk", app(1));
  }

  @Test
  void explainAddsTheComparedValuesOnStderrAndLeavesStdoutAlone() throws IOException {
    cli.run("install app.apk").ok();
    cli.write("other.apk", app(2).signedBy(TestKey.named("other")));
    Output plain = cli.run("pm install -r other.apk");
    Output explained = cli.run("--explain pm install -r other.apk");

    assertThat(plain.err()).isEmpty();
    assertThat(explained.out()).isEqualTo(plain.out());
    assertThat(explained.err())
        .contains(
            "INSTALL_FAILED_UPDATE_INCOMPATIBLE (-7)", "passed:", "holds on: API", "what to do:")
        .contains(TestKey.named("main").signature().sha256())
        .contains(TestKey.named("other").signature().sha256());
  }

  @Test
  void anUninstallIsExplained() {
    assertThat(cli.run("--explain pm uninstall no.such").err())
        .startsWith("uninstall of no.such: DELETE_FAILED_INTERNAL_ERROR")
        .contains("because:");
  }

  @Test
  void aNearMissNamesTheFilterAndThePartThatFailed() throws IOException {
    cli.write("maps.apk", SampleApps.MAPS.apk());
    cli.run("install maps.apk").ok();
    Output output =
        cli.run(
            "--explain pm resolve-activity -a android.intent.action.VIEW"
                + " -d https://maps.example.com/places");
    assertThat(output.out()).isEqualTo("No activity found\n");
    assertThat(output.err()).contains("PlaceActivity", "path", "/place/", "/places");
  }

  @Test
  void diffShowsFilesSettingsAndBroadcasts() {
    Output output = cli.run("--diff install app.apk");
    assertThat(output.out()).isEqualTo("Success\n");
    assertThat(output.err())
        .contains("+ /data/data/" + APP + "/ u0_a", "~ /data/system/packages.xml", "versionCode")
        .contains("> android.intent.action.PACKAGE_ADDED package:" + APP);
    assertThat(cli.run("--diff pm list packages").err()).isEqualTo("nothing changed\n");
  }

  @Test
  void bootReportsAnOtaAndItsDiff() throws IOException {
    cli.write("device/vendor/app/App.apk", app(1));
    Output boot = cli.run("boot --diff --explain");
    assertThat(boot.ok()).contains("/vendor/app\n  App.apk  " + APP + "\n", "Booted Android 9");
    assertThat(boot.err())
        .contains("scan of /vendor/app/App.apk: succeeded", "+ /data/data/" + APP);
  }

  @Test
  void bootAlwaysTellsOfTheTrash() throws IOException {
    cli.write("device/data/app/Mine.apk", "not an APK");
    assertThat(cli.run("boot").ok()).contains("Mine.apk  removed", "kept in .pmsim/trash/");
    assertThat(cli.file("device/.pmsim/trash/1/data/app/Mine.apk")).hasContent("not an APK");
  }

  @Test
  void anotherCommandTellsOfTheTrashOnlyOnATerminal() throws IOException {
    cli.write("device/data/app/Mine.apk", "not an APK");
    assertThat(cli.run("pm list packages").err()).isEmpty();

    cli.write("device/data/app/Mine.apk", "not an APK");
    assertThat(cli.on(Terminals.of("2", Map.of())).run("pm list packages").err())
        .containsOnlyOnce("kept in .pmsim/trash/");
  }

  @Test
  void aFilesNameCannotDriveTheTerminal() throws IOException {
    cli.write("device/data/app/a\033[2Jb.apk", "not an APK");
    Output boot = cli.run("boot --explain --diff");
    assertThat(boot.ok() + boot.err()).contains("a\\u001b[2Jb.apk").doesNotContain("\033");
  }

  @Test
  void aPulledDeviceBootsAndIsNeverChanged() throws IOException {
    cli.run("install app.apk").ok();
    cli.run("--as root pull / pulled").ok();
    Map<Path, Long> before = fingerprint(cli.file("pulled"));

    assertThat(cli.run("--root pulled pm list packages -3").ok())
        .isEqualTo("package:" + APP + "\n");
    assertThat(cli.run("--root pulled pm uninstall " + APP).ok()).isEqualTo("Success\n");
    Output boot = cli.run("--root pulled boot");
    assertThat(boot.ok()).contains("API 28", APP);
    assertThat(boot.err()).contains("is only read");
    assertThat(fingerprint(cli.file("pulled"))).isEqualTo(before);
  }

  private static Map<Path, Long> fingerprint(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.collect(
          Collectors.toMap(
              file -> file, file -> file.toFile().lastModified() + file.toFile().length()));
    }
  }
}
