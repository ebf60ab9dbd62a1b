package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static dev.pmsim.cli.internal.host.TestApks.app;
import static dev.pmsim.cli.internal.host.TestApks.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstallTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    cli = new Cli(directory);
    cli.write("app.apk", app(1));
  }

  /** Pushed before {@link Rule#ADB_SHELL_V2}, and streamed from then on. */
  @ParameterizedTest
  @ValueSource(ints = {10, 23, 24, 28, 34})
  void theVerdictIsOnStdoutAndAFailureIsNonZeroAtEveryLevel(int api) throws IOException {
    cli.init(api).write("unsigned.apk", app(2).unsigned());
    assertThat(cli.run("install app.apk")).isEqualTo(new Output(0, "Success\n", ""));

    Output refused = cli.run("install -r unsigned.apk");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.out()).startsWith("Failure [INSTALL_PARSE_FAILED_NO_CERTIFICATES");
    assertThat(refused.err()).startsWith("pmsim: unsigned.apk: ").hasLineCount(1);
    assertThat(cli.file("device/data/local/tmp")).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"23, Failure [INSTALL_FAILED_ALREADY_EXISTS", "28, Success"})
  void itReplacesWithoutBeingAskedOnlyWhereAdbDoes(int api, String verdict) {
    cli.init(api).run("install app.apk").ok();
    assertThat(cli.run("install app.apk").out()).startsWith(verdict);
    assertThat(cli.run("install app.apk -r").ok()).isEqualTo("Success\n");
  }

  @Test
  void aFlagsValueIsNotTakenForAFile() throws IOException {
    cli.init(28).write("device/system/app/Store.apk", SampleApps.STORE.apk());
    cli.run("install -i com.example.store --user 0 app.apk").ok();
    assertThat(cli.run("pm list packages -i -3").ok()).contains("installer=com.example.store");
  }

  @ParameterizedTest
  @ValueSource(ints = {23, 34})
  void aFlagThatPmLacksIsAFailure(int api) {
    Output output = cli.init(api).run("install --frobnicate app.apk");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).contains("Unknown option");
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 28, 34})
  void splitsGoInTogetherEvenIfTheirFilesHaveOneName(int api) throws IOException {
    cli.init(api).write("other/app.apk", split("extra"));
    assertThat(cli.run("install other/app.apk app.apk").ok()).isEqualTo("Success\n");
    assertThat(cli.file("device/data/app"))
        .isDirectoryRecursivelyContaining("glob:**/split_extra.apk");
  }

  @Test
  void aLevelWithoutSplitsSaysSo() throws IOException {
    cli.init(Rule.SPLITS.levels().first() - 1).write("extra.apk", split("extra"));
    Output output = cli.run("install app.apk extra.apk");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains("split APKs need API 21");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 34})
  void anyNameWillDo(int api) throws IOException {
    cli.init(api).write("-My App's $(copy) 1.APK", app(1));
    assertThat(cli.run(List.of("install", "--", "-My App's $(copy) 1.APK")).ok())
        .isEqualTo("Success\n");
  }

  @Test
  void aFileThatSomebodyLeftInTmpIsNeitherInstalledNorLost() throws IOException {
    Path theirs = cli.init(23).write("device/data/local/tmp/app.apk", "theirs");
    cli.run("install app.apk").ok();
    assertThat(theirs).hasContent("theirs");
    assertThat(theirs.getParent().toFile().list()).containsExactly("app.apk");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 28, 34})
  void whatIsNotAnApkIsNamedForWhatItIs(int api) throws IOException {
    cli.init(api).write("page.apk", "<!DOCTYPE html>\n<html><body>404 Not Found</body></html>");
    cli.write("empty.apk", "");
    cli.write(
        "app.aab",
        TestApks.zip(
            Map.of(
                "BundleConfig.pb", new byte[1], "base/manifest/AndroidManifest.xml", new byte[1])));
    Files.createDirectory(cli.file("unzipped.apk"));
    Map.of(
            "page.apk", "HTML",
            "empty.apk", "empty",
            "app.aab", "App Bundle",
            "unzipped.apk", "is a directory",
            "missing.apk", "No such file")
        .forEach(
            (file, cause) -> {
              Output output = cli.run("install " + file);
              assertThat(output.status()).isNotZero();
              assertThat(output.out()).doesNotContain("Success");
              assertThat(output.err()).containsPattern("pmsim: " + file + ": .*" + cause);
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 34})
  void aStoreReplacesAndIsRecordedAsTheInstaller(int api) throws IOException {
    String tree = api == 10 ? "app" : "priv-app";
    cli.init(api).write("device/system/" + tree + "/Store.apk", SampleApps.STORE.apk());
    cli.run("install app.apk").ok();
    assertThat(cli.run("install --store com.example.store app.apk").ok()).isEqualTo("Success\n");
    assertThat(cli.file("device/data/system/packages.xml"))
        .content()
        .contains("installer=\"com.example.store\"");
  }

  @Test
  void aStoreNeedsInstallPackages() throws IOException {
    cli.init(28).write("store.apk", SampleApps.STORE.apk());
    assertThat(cli.run("install --store com.example.store app.apk").err())
        .contains("not installed");

    cli.run("install store.apk").ok();
    Output output = cli.run("install --store com.example.store app.apk");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains("android.permission.INSTALL_PACKAGES");
    assertThat(cli.run("pm list packages").ok()).doesNotContain(APP);
  }

  @Test
  void sideloadAsAnAppMakesThatAppTheSource() throws IOException {
    String asks = "<uses-permission android:name='android.permission.REQUEST_INSTALL_PACKAGES'/>";
    cli.write("browser.apk", app(1, 10, 28, asks + "<application android:label='Browser'/>"));
    cli.write("other.apk", TestApks.named("com.example.other"));
    cli.init(28).run("install browser.apk").ok();

    Output output = cli.withInput("y\n".repeat(9)).run("--as " + APP + " sideload other.apk");
    assertThat(output.ok()).contains("== Browser", "Allow from this source", "App installed.");
    assertThat(cli.run("--as root sideload other.apk").err()).contains("'root' is none");
  }

  @Test
  void sideloadTakesItsAnswersFromStdin() {
    assertThat(cli.init(28).run("sideload app.apk").status()).isEqualTo(1);
    assertThat(cli.run("pm list packages").ok()).doesNotContain(APP);

    cli.withInput("y\n".repeat(9)).run("sideload app.apk").ok();
    assertThat(cli.run("pm list packages").ok()).contains(APP);
  }
}
