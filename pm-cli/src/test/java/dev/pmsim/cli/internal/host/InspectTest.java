package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.signing.TestKey;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) {
    cli = new Cli(directory);
  }

  @Test
  void textAndJsonTellOfComponentsFiltersAndSigners() throws IOException {
    cli.write("maps.apk", SampleApps.MAPS.apk());
    String signer = TestKey.named("samples").signature().sha256();
    assertThat(cli.run("inspect maps.apk").ok())
        .contains("label: Maps\n", "  - name: com.example.maps.PlaceActivity\n", signer)
        .contains("paths: prefix:/place/\n")
        .doesNotContain("null");
    assertThat(cli.run("inspect maps.apk --json").ok().replaceAll("\\s", ""))
        .contains("\"sharedUserId\":null", "\"receivers\":[]", "\"signers\":[\"" + signer + "\"]")
        .contains("\"authorities\":[\"maps.example.com\"],\"paths\":[\"prefix:/place/\"]");
  }

  @Test
  void anUnsignedApkIsShownWithWhyItHasNoSigners() throws IOException {
    cli.write("app.apk", app(1).unsigned());
    assertThat(cli.run("inspect app.apk --json").ok())
        .contains("\"signers\": []", "INSTALL_PARSE_FAILED_NO_CERTIFICATES");
  }

  @Test
  void theLevelDecidesAndARefusalNamesItsLine() throws IOException {
    String filter = "<intent-filter><action android:name='a.B'/></intent-filter>";
    String body =
        "<application><activity android:name='.A'>" + filter + "</activity></application>";
    cli.write("app.apk", app(1, 21, 31, body));
    cli.run("inspect app.apk --api 30").ok();

    Output output = cli.run("inspect app.apk --api 31 --json");
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.out()).contains("MANIFEST_MALFORMED", "\"manifestLine\": 3");
    assertThat(output.err()).startsWith("pmsim: app.apk: ");
  }

  @Test
  void aLabelCannotDriveTheTerminal() throws IOException {
    cli.write(
        "app.apk",
        app(1, 21, 28, "<application android:label='@string/name'/>")
            .string("name", "a\033[2J\u009b\nsigners: x"));
    assertThat(cli.run("inspect app.apk").ok()).contains("label: a\\u001b[2J\\u009b\\u000asigners");
    assertThat(cli.run("inspect app.apk --json").ok())
        .containsIgnoringCase("a\\u001b[2J\\u009b\\n");
  }
}
