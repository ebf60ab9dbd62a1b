package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static dev.pmsim.cli.internal.host.TestApks.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.host.io.Terminals;
import dev.pmsim.signing.TestKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    cli = new Cli(directory);
    cli.write("app.apk", app(1, 26, 28, "<application/>"));
  }

  @Test
  void levelsAreFoldedIntoRanges() {
    Output output = cli.run("check app.apk --api 21-36");
    assertThat(output.status()).isEqualTo(1);
    assertThat(ranges(output)).containsExactly("21-25 refused: needs API 26", "26-36 installs");
    assertThat(output.err()).isEmpty();
    assertThat(cli.directory().toFile().list()).containsExactly("app.apk");
  }

  @Test
  void theRangeStartsAtTheMinSdkAndKeepsItsGaps() {
    assertThat(cli.run("check app.apk").ok()).endsWith("\n  26-36 installs\n");
    assertThat(ranges(cli.run("check app.apk --api 27,28,35-")))
        .containsExactly("27-28 installs", "35-36 installs");
  }

  @Test
  void anUpdateTellsWhatChanges() throws IOException {
    cli.write("old.apk", app(1, 33, 22, components("Gone", false)));
    String camera = "<uses-permission android:name='android.permission.CAMERA'/>";
    cli.write("new.apk", app(2, 33, 33, camera + components("Added", true)));
    assertThat(cli.run("check new.apk --over old.apk").ok())
        .endsWith(
            """
              33-36 installs
                  data: survives
                  new permission: android.permission.CAMERA
                  removed: activity com.example.app.Gone
                  now exported: service com.example.app.Sync
            """);
  }

  @Test
  void anUpdateByAnotherKeyIsRefusedInJsonToo() throws IOException {
    cli.write("new.apk", app(2).signedBy(TestKey.named("other")));
    Output output = cli.run("check new.apk --over app.apk --api 25-27 --json");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.out().replaceAll("\\s", ""))
        .startsWith("{\"installs\":false,")
        .contains(
            "\"first\":25,\"last\":25,\"installs\":true,\"failure\":null,\"oldVersionFailure\":{")
        .contains(
            "\"first\":26,\"last\":27,\"installs\":false,"
                + "\"failure\":{\"code\":\"INSTALL_FAILED_UPDATE_INCOMPATIBLE\",\"number\":-7,");
  }

  @Test
  void splitsGoWithTheirBaseAndOtherAppsAreCheckedApart() throws IOException {
    cli.write("base.apk", app(1));
    cli.write("x86.apk", TestApks.abiSplit("x86"));
    cli.write("other.apk", TestApks.named("com.example.other"));
    String line = "check x86.apk other.apk base.apk --api 20-21 --abi x86";
    assertThat(cli.run(line).out())
        .startsWith("x86.apk base.apk (" + APP)
        .contains("\nother.apk (");
    assertThat(ranges(cli.run(line)))
        .containsExactly("20 refused: split APKs need API 21", "21 installs", "20-21 installs");
  }

  @Test
  void aMalformedManifestIsARefusal() throws IOException {
    cli.write("bad.apk", TestApks.named("nodot"));
    Output output = cli.run("check bad.apk --api 28");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.out()).contains("BAD_PACKAGE_NAME");
  }

  @ParameterizedTest
  @CsvSource({
    "missing.apk, No such file",
    "page.apk, HTML",
    "app.apk --api 36-21, is empty",
    "app.apk --api 21-99, not simulated",
    "app.apk --api newest, --api takes levels",
    "app.apk --abi z80, is not an ABI",
    "app.apk --over other.apk, no update of other.apk",
    "app.apk --over unsigned.apk --api 28, installs on none"
  })
  void whatCannotBeCheckedIsStatusTwo(String arguments, String cause) throws IOException {
    cli.write("page.apk", "<html></html>");
    cli.write("other.apk", TestApks.named("com.example.other"));
    cli.write("unsigned.apk", app(1).unsigned());
    Output output = cli.run("check " + arguments);
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void aTerminalIsShownProgressWhichIsThenCleared() {
    assertThat(cli.on(Terminals.of("2", Map.of())).run("check app.apk --api 28").err())
        .isEqualTo("\rchecking level 1 of 1\033[K\r\033[K");
  }

  private static String components(String activity, boolean exported) {
    return "<application><activity android:name='.%s'/>".formatted(activity)
        + "<service android:name='.Sync' android:exported='%s'/></application>".formatted(exported);
  }

  private static List<String> ranges(Output output) {
    return output.out().lines().filter(line -> line.matches("  \\d.*")).map(String::strip).toList();
  }
}
