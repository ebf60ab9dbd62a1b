package dev.pmsim.cli.internal.adb;

import static dev.pmsim.cli.internal.adb.WireClient.packet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.adb.WireClient.Pipe;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShellServiceTest {
  private static final String BOTH = "echo out; echo err >&2; exit 7";

  @Test
  void aPlainCommandHadATerminalUntilShellV2() throws IOException {
    int first = Rule.ADB_SHELL_V2.levels().first();
    try (Served before = Served.at(first - 1);
        Served after = Served.at(first)) {
      assertThat(before.call("shell:" + BOTH)).isEqualTo("out\r\nerr\r\n");
      assertThat(before.call("exec:" + BOTH)).isEqualTo("out\nerr\n");
      assertThat(after.call("shell:" + BOTH)).isEqualTo("out\nerr\n");
    }
  }

  @Test
  void packetsCarryBothStreamsAndTheStatus() throws IOException {
    try (Served served = Served.at(34);
        WireClient client = served.connect()) {
      assertThat(client.open("shell,v2,TERM=xterm,raw:" + BOTH).readPackets())
          .isEqualTo(new Result(7, "out\n", "err\n"));
      assertThat(client.open("shell,v2,pty:" + BOTH).readPackets())
          .isEqualTo(new Result(7, "out\r\nerr\r\n", ""));
      assertThat(client.open("abb:package\0\0path\0android").readPackets())
          .isEqualTo(new Result(0, "package:/system/framework/framework-res.apk\n", ""));
      assertThat(client.call("abb_exec:package\0path\0android; echo split"))
          .doesNotContain("split\n");
    }
  }

  @Test
  void inputPacketsMaySplitAnywhere() throws IOException {
    try (Served served = Served.at(28);
        WireClient client = served.connect()) {
      Pipe cat = client.open("shell,v2,raw:cat >/data/local/tmp/a");
      for (byte[] packet :
          List.of(packet(0, "ab"), packet(5, "24x80,0x0"), packet(0, "c"), packet(4, ""))) {
        for (byte b : packet) {
          cat.write(new byte[] {b});
        }
      }

      assertThat(cat.readPackets()).isEqualTo(new Result(0, "", ""));
      assertThat(served.device().files().readText("/data/local/tmp/a")).isEqualTo("abc");
    }
  }

  @Test
  void aScriptOnStandardInputGetsNoPrompt() throws IOException {
    try (Served served = Served.at(28);
        WireClient client = served.connect()) {
      Pipe shell = client.open("shell,v2,raw:");
      shell.write(packet(0, "cd /data\necho 'a\nb' &&\npwd\n\nfalse"));
      shell.write(packet(4, ""));

      assertThat(shell.readPackets()).isEqualTo(new Result(1, "a\nb\n/data\n", ""));
    }
  }

  @Test
  void aTerminalEchoesEditsAndRecalls() throws IOException {
    try (Served served = Served.at(28);
        WireClient client = served.connect()) {
      Pipe shell = client.open("shell:");
      String prompt = shell.readThrough("$ ");

      assertThat(type(shell, "echo ax\177b\r")).isEqualTo("echo ax\b \bb\r\nab\r\n" + prompt);
      assertThat(type(shell, "\033[A\r")).isEqualTo("echo ab\r\nab\r\n" + prompt);
      assertThat(type(shell, "junk\025echo a junk\027b\r\n")).endsWith("\r\na b\r\n" + prompt);
      assertThat(type(shell, "echo 'a\rb'\r")).endsWith("\r\n> b'\r\na\r\nb\r\n" + prompt);
      assertThat(type(shell, "echo never\003")).isEqualTo("echo never^C\r\n" + prompt);
      shell.write("\004");
      assertThat(shell.readAll()).isEmpty();
    }
  }

  @Test
  void logcatFollowsUntilCtrlC() throws IOException {
    try (Served served = Served.at(28);
        WireClient client = served.connect()) {
      Pipe shell = client.open("shell:");
      shell.readThrough("$ ");
      shell.write("logcat\r");
      shell.readThrough("SystemServer");

      assertThat(served.refuses("marker:")).isTrue();

      assertThat(shell.readThrough("marker:")).contains("adbd");
      assertThat(type(shell, "\003")).contains("^C\r\n");
      assertThat(type(shell, "echo back\r")).contains("\r\nback\r\n");
    }
  }

  @Test
  void thePromptDependsOnTheLevel() throws IOException {
    int named = Rule.ADB_PROMPT_NAMES_DEVICE.levels().first();
    assertThat(promptAfterAFailure(named - 1)).isEqualTo("$ ");
    assertThat(promptAfterAFailure(named)).matches("1\\|.+:/data \\$ ");

    ApiRange user = Rule.ADB_PROMPT_NAMES_USER.levels();
    assertThat(promptAfterAFailure(user.first())).startsWith("1|shell@");
    assertThat(promptAfterAFailure(user.last())).startsWith("1|shell@");
    assertThat(promptAfterAFailure(user.last() + 1)).startsWith("1|").doesNotContain("@");
  }

  private static String promptAfterAFailure(int api) throws IOException {
    try (Served served = Served.at(api);
        WireClient client = served.connect()) {
      Pipe shell = client.open("shell:");
      shell.readThrough("$ ");
      return type(shell, "cd /data; false\r").lines().reduce("", (earlier, later) -> later);
    }
  }

  private static String type(Pipe shell, String keys) throws IOException {
    shell.write(keys);
    return shell.readThrough("$ ");
  }
}
