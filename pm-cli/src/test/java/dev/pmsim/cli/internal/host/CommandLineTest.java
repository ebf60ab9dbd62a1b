package dev.pmsim.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.host.io.Terminals;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) {
    cli = new Cli(directory);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "init",
        "boot",
        "install",
        "sideload",
        "pm",
        "shell",
        "push",
        "pull",
        "serve",
        "inspect",
        "check",
        "explain",
        "completion"
      })
  void everyCommandHasHelpAndNeedsNoDeviceForIt(String command) {
    String help = cli.run(command + " --help").ok();
    assertThat(help).startsWith("Usage: pmsim").contains(command);
    assertThat(cli.run("help " + command).ok()).isEqualTo(help);
    assertThat(cli.run("--help").ok()).contains("\n  " + command + " ");
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @Test
  void noArgumentsShowTheUsageAndFail() {
    Output output = cli.run("");
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("Usage: pmsim", "--root DIR", "--explain");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "instal a.apk          | did you mean 'install'?",
        "uninstall a.b         | did you mean 'pmsim pm uninstall'?",
        "--frobnicate          | Unknown option",
        "--root                | --root needs a value",
        "--explain=yes boot    | --explain takes no value",
        "boot --debug          | --debug goes before the command",
        "boot now              | boot does not take 'now'",
        "--diff inspect a.apk  | --diff does not go with inspect",
        "install -r            | install needs an APK",
        "push a                | push needs",
        "pull -z a             | pull has no option -z",
        "init --api 9          | choose one of 10-36",
        "init --api new        | 'new' is not an int",
        "init --abi z80        | 'z80' is not an ABI",
        "init --build eng      | userdebug",
        "init --framework-res x| x: No such file",
        "serve --adb-port 70000| a port is a number",
        "pm list packages      | there is no device in ./device; make one with 'pmsim init'",
        "explain NONSENSE      | no result code matches"
      })
  void misuseGetsOneClearLineAndMakesNothing(String line, String message) {
    Output output = cli.run(line);
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).startsWith("pmsim: ").contains(message).hasLineCount(1);
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @Test
  void theRootIsTheOptionOrElseTheVariableOrElseDevice() {
    Cli withVariable = cli.withEnvironment("PMSIM_ROOT", "second");
    cli.run("init --api 10").ok();
    withVariable.run("init --api 23").ok();
    withVariable.run("init --api=34 --root=third").ok();

    String sdk = "shell getprop ro.build.version.sdk";
    assertThat(cli.run(sdk).ok()).isEqualTo("10\n");
    assertThat(withVariable.run(sdk).ok()).isEqualTo("23\n");
    assertThat(withVariable.run("--root third " + sdk).ok()).isEqualTo("34\n");
  }

  @Test
  void initMakesTheDeviceThatWasAskedFor() {
    assertThat(cli.run("init --abi x86_64,x86 --build userdebug").ok())
        .isEqualTo("Made Android 9 (API 28, userdebug build) for x86_64,x86 in ./device\n");
    assertThat(cli.run("shell getprop ro.debuggable").ok()).isEqualTo("1\n");
  }

  @Test
  void initRefusesADirectoryThatHoldsOtherThings() throws IOException {
    cli.write("device/thesis.txt", "mine");
    Output output = cli.run("init");
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.err()).contains("holds other things");
    assertThat(cli.file("device").toFile().list()).containsExactly("thesis.txt");
  }

  @Test
  void optionsAfterPmAndShellBelongToTheDevice() {
    assertThat(cli.init(28).run("shell echo --root x --help").ok()).isEqualTo("--root x --help\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-124",
        "124",
        "resources_arsc_compressed",
        "INSTALL_PARSE_FAILED_RESOURCES_ARSC_COMPRESSED",
        "Failure [-124: Failed parse during installPackageLI]"
      })
  void explainTakesANameANumberOrAPastedLine(String code) {
    assertThat(cli.run("explain " + code).ok())
        .startsWith("INSTALL_PARSE_FAILED_RESOURCES_ARSC_COMPRESSED (-124)\n")
        .contains("what to do:", "API " + Rule.STORED_RESOURCE_TABLE.levels());
  }

  @Test
  void explainKnowsEveryCodeThatADeviceCanGive() {
    for (InstallCode code : InstallCode.values()) {
      assertThat(cli.run("explain " + code.number()).ok()).startsWith(code.name() + " (");
    }
    for (DeleteResult.Code code : DeleteResult.Code.values()) {
      if (code != DeleteResult.Code.DELETE_SUCCEEDED) {
        assertThat(cli.run("explain " + code).ok()).startsWith(code.name() + " (");
      }
    }
  }

  @Test
  void colourIsOnlyForATerminalThatWantsIt() {
    assertThat(cli.on(Terminals.of("1", Map.of())).run("explain -7").ok()).contains("\033[");
    for (Terminals plain :
        List.of(
            Terminals.of("02", Map.of()),
            Terminals.of("012", Map.of("NO_COLOR", "1")),
            Terminals.of("012", Map.of("TERM", "dumb")))) {
      assertThat(cli.on(plain).run("explain -7").ok()).doesNotContain("\033");
      assertThat(cli.on(plain).run("--help").ok()).doesNotContain("\033");
    }
  }
}
