package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static dev.pmsim.cli.internal.host.TestApks.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.host.io.Terminals;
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

/** pm, shell, push and pull. */
class DeviceCommandsTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    cli = new Cli(directory);
    cli.write("app.apk", app(1));
  }

  @Test
  void pmKeepsTheLevelsStreamsAndStatus() {
    cli.init(10).run("pm install app.apk").ok();
    assertThat(cli.run("pm install app.apk"))
        .isEqualTo(
            new Output(
                0,
                "",
                "\tpkg: /data/local/tmp/app.apk\nFailure [INSTALL_FAILED_ALREADY_EXISTS]\n"));
    assertThat(cli.file("device/data/local/tmp")).isEmptyDirectory();
  }

  @Test
  void onlyPmFromTheHostFallsBackToAHostFile() {
    String hostPath = cli.init(28).file("app.apk").toString();
    assertThat(cli.run(List.of("shell", "pm", "install", hostPath)).err())
        .contains("Can't open file");
    assertThat(cli.run(List.of("pm", "install", hostPath)).ok()).isEqualTo("Success\n");
  }

  @Test
  void theDevicesFileWinsOverTheHosts() throws IOException {
    cli.init(28).write("device/data/local/tmp/a.apk", TestApks.named("on.device"));
    cli.write("data/local/tmp/a.apk", TestApks.named("on.host"));
    cli.run("pm install data/local/tmp/a.apk").ok();
    assertThat(cli.run("pm list packages -3").ok()).isEqualTo("package:on.device\n");
  }

  @Test
  void aScriptRunsWithoutPromptsAndEndsWithItsLastStatus() {
    String script = "\ufeffx=1\r\necho \"$x\n2\"\n\npm path no.such\n\n";
    assertThat(cli.init(28).withInput(script).run("shell")).isEqualTo(new Output(1, "1\n2\n", ""));
    assertThat(cli.withInput("exit 7\necho late").run("shell")).isEqualTo(new Output(7, "", ""));
  }

  @Test
  void aTerminalIsPrompted() {
    Cli person = cli.init(10).on(Terminals.of("0", Map.of())).withInput("echo 'a\nb'");
    assertThat(person.run("shell").ok()).isEqualTo("$ > a\nb\n$ ");
  }

  @Test
  void asSaysWhoActs() {
    cli.init(28).run("install app.apk").ok();
    String list = " shell ls /data/data/" + APP;
    assertThat(cli.run(list.strip()).err()).contains("Permission denied");
    for (String who : List.of("root", "0", APP)) {
      assertThat(cli.run("--as " + who + list).ok()).contains("cache");
    }
    assertThat(cli.run("--as nobody" + list).status()).isEqualTo(2);
  }

  @Test
  void aTreeSurvivesAPushAndAPull() throws IOException {
    cli.init(28).write("tree/a.txt", "one");
    cli.write("tree/deep/b.txt", "two");
    Files.createDirectory(cli.file("tree/empty"));

    assertThat(cli.run("push tree /data/local/tmp").ok())
        .isEqualTo("tree: 2 files pushed, 0 skipped. (6 bytes)\n");
    cli.run("pull /data/local/tmp/tree copy").ok();
    cli.run("pull /data/local/tmp/tree/a.txt").ok();

    assertThat(cli.file("copy/deep/b.txt")).hasContent("two");
    assertThat(cli.file("copy/empty")).isEmptyDirectory();
    assertThat(cli.file("a.txt")).hasContent("one");
  }

  @ParameterizedTest
  @CsvSource({
    "push app.apk /system/app/, Read-only file system",
    "push app.apk /data/app/, Permission denied",
    "push nothing /data/local/tmp, No such file",
    "push app.apk app.apk /data/local/tmp/x, is not a directory",
    "pull /data/system/packages.xml, Permission denied",
    "pull /../../etc/passwd, No such file",
    "pull /system/build.prop no/such/place, No such file"
  })
  void aTransferIsRefusedAsAdbdRefusesIt(String line, String cause) {
    Output output = cli.init(28).run(line);
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.err()).contains(cause).hasLineCount(1);
    assertThat(cli.directory().toFile().list()).containsExactlyInAnyOrder("app.apk", "device");
  }

  @Test
  void aFileCopiedOntoItselfIsKept() throws IOException {
    Path file = cli.init(28).write("device/data/local/tmp/a.txt", "kept");
    cli.run("push device/data/local/tmp/a.txt /data/local/tmp").ok();
    cli.run("pull /data/local/tmp/a.txt device/data/local/tmp").ok();
    assertThat(file).hasContent("kept");
  }

  @Test
  void aPushIntoAWatchedTreeInstalls() {
    Output push = cli.init(10).run("--as root --diff push app.apk /data/app/Pushed.apk");
    assertThat(push.err()).contains("PACKAGE_ADDED package:" + APP);
  }
}
