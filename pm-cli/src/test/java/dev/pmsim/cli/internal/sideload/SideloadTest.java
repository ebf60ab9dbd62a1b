package dev.pmsim.cli.internal.sideload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.writer.ApkWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SideloadTest {
  @TempDir Path directory;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private Device device = Device.inMemory(DeviceConfig.api(22));

  @AfterEach
  void closeDevice() {
    device.close();
  }

  @Test
  void walksFromTheBlockedSourceToTheApp() throws IOException {
    int status = sideload(SampleApps.NOTES.apk(), "settings\ny\nINSTALL\no\n");

    assertThat(status).isZero();
    assertThat(output())
        .isEqualTo(
            """
            == Install blocked ==
            For security, your phone is set to block installation of apps obtained from
            unknown sources.
            Settings? [y/N]\s
            == Unknown sources ==
            Allow installation of apps from unknown sources
            Allow? [y/N]\s
            == Notes 1.0 (com.example.notes) ==
            Do you want to install this application? It will get access to:
                - full network access
            Install? [y/N]\s
            Installing…
            App installed.
            Open? [y/N]\s
            A device would now start com.example.notes/.MainActivity. No app code runs here.
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "n\n", "Cancel\n", "maybe\nno\n"})
  void anythingButYesInstallsNothing(String answers) throws IOException {
    allowUnknownSources();

    assertThat(sideload(SampleApps.NOTES.apk(), answers)).isEqualTo(1);
    assertThat(output()).endsWith("Cancelled. Nothing was installed.\n");
    assertThat(device.packageManager().getPackageInfo("com.example.notes")).isEmpty();
  }

  @Test
  void anAnswerThatFitsBothButtonsIsAskedAgain() throws IOException {
    device.close();
    device = Device.inMemory(DeviceConfig.api(28));

    assertThat(sideload(SampleApps.NOTES.apk(), "c\ncont\ny\n")).isZero();
    assertThat(output()).containsOnlyOnce("Answer y for Continue, or n for Cancel.");
  }

  @Test
  void anUpdateShowsItsNewPermissionsAndWhyItFailed() throws IOException {
    allowUnknownSources();
    sideload(SampleApps.NOTES.apk(), "y\n");

    assertThat(sideload(SampleApps.NOTES_2_OTHER_KEY.apk(), "y\n")).isEqualTo(1);
    assertThat(output())
        .contains("  NEW take pictures and videos\n")
        .contains("App not installed.\n  INSTALL_FAILED_UPDATE_INCOMPATIBLE\n  why: ");
  }

  @Test
  void aFileThatIsNoApkIsAParseError() throws IOException {
    assertThat(sideload("not a zip".getBytes(UTF_8), "")).isEqualTo(1);
    assertThat(output()).startsWith("== Parse error ==\n").contains("INSTALL_PARSE_FAILED_");
  }

  @Test
  void aMissingFileIsNamed() {
    Path missing = directory.resolve("missing.apk");

    assertThatThrownBy(
            () ->
                Sideload.run(
                    InstallerApp.on(device),
                    missing,
                    InputStream.nullInputStream(),
                    new PrintStream(printed, true, UTF_8)))
        .hasMessage(missing + ": no such file");
  }

  @Test
  void aLabelCannotDriveTheTerminal() throws IOException {
    allowUnknownSources();
    byte[] apk =
        ApkWriter.fromManifest(
                """
                <manifest xmlns:android="http://schemas.android.com/apk/res/android" package="a.b">
                  <application android:label="@string/name" android:hasCode="false" />
                </manifest>""")
            .string("name", "A\u001b[2J\nApp installed.")
            .toBytes();

    sideload(apk, "");

    assertThat(output())
        .doesNotContain("\u001b")
        .doesNotContain("\nApp installed.")
        .contains("[2J");
  }

  private void allowUnknownSources() {
    InstallerApp.on(device).allowUnknownSource(true);
  }

  private int sideload(byte[] apk, String answers) throws IOException {
    printed.reset();
    return Sideload.run(
        InstallerApp.on(device),
        Files.write(directory.resolve("app.apk"), apk),
        new ByteArrayInputStream(answers.getBytes(UTF_8)),
        new PrintStream(printed, true, UTF_8));
  }

  private String output() {
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }
}
