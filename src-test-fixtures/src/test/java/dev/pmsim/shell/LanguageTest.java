package dev.pmsim.shell;

import static dev.pmsim.shell.Sh.Ran.onErr;
import static dev.pmsim.shell.Sh.Ran.onOut;
import static dev.pmsim.shell.Sh.Ran.printed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.shell.ShellIo;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shell's own language. Every expected output here is also what a POSIX shell prints. */
class LanguageTest {
  private static Device device;
  private final Sh sh = Sh.on(device);

  @BeforeAll
  static void boot() throws IOException {
    device = Device.inMemory(DeviceConfig.defaults());
    for (String name : List.of("a.apk", "b.apk", "c d.txt", ".hidden.apk")) {
      device.files().write("/data/local/tmp/" + name, name + "\n");
    }
  }

  @AfterAll
  static void shutDown() {
    device.close();
  }

  /** Each case is a line, an arrow, and its stdout with slashes of the form " / " for newlines. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo a   b => a b",
        "echo 'a   b' \"c   d\" e\\ \\ f => a   b c   d e  f",
        "echo 'it'\\''s' \"a \\\"b\\\" \\$c\" => it's a \"b\" $c",
        "echo '$?' \"$?\" $ a$ => $? 0 $ a$",
        "echo a#b # c => a#b",
        "for w in '' \"\" $NONE; do echo \"[$w]\"; done => [] / []",
        "false; echo $?; echo $? => 1 / 0",
        "false && echo a || echo b => b",
        "true || echo a && echo b => b",
        "! true; echo $? => 1",
        "A='x  y'; echo $A \"$A\" ${A}z => x y x  y x yz",
        "A=1; A=2 sh -c 'echo $A'; echo $A => 2 / 1",
        "A='a;echo b'; echo $A => a;echo b",
        "echo $(echo a; echo b) \"$(echo c)\" `echo d` => a b c d",
        "echo \"$(echo \"a  $(echo ')')\")\" => a  )",
        "A=$(false); echo $? => 1",
        "(cd /data; pwd; exit 3); echo $?; pwd => /data / 3 / /data/local/tmp",
        "{ echo a; echo b; } | grep b => b",
        "false | true; echo $?; true | false; echo $? => 0 / 1",
        "if false; then echo a; elif [ 2 -gt 1 ]; then echo b; else echo c; fi => b",
        "if [ ! -f a.apk ]; then echo a; fi; echo $? => 0",
        "ls *.apk | while read f; do echo \"<$f>\"; done => <a.apk> / <b.apk>",
        "echo 'a b  c' | { read x y; echo \"$y\"; } => b  c",
        "until [ \"$A\" = xx ]; do A=x$A; done; echo $A => xx",
        "echo *.apk '*.apk' \\*.apk *.none => a.apk b.apk *.apk *.apk *.none",
        "echo /data/local/tmp/[ab].ap? .h* => /data/local/tmp/a.apk /data/local/tmp/b.apk .hidden.apk",
        "cat *.txt => c d.txt",
        "cat < a.apk => a.apk",
        "echo a > f; echo b >> f; cat f; rm f => a / b",
        "cat none 2>/dev/null; echo $? => 1",
        "cat none 2>&1 >/dev/null | wc -l => 1",
        "cat none >/dev/null 2>&1 | wc -l => 0",
        "export ANDROID_LOG_TAGS=\"''\"; echo $ANDROID_LOG_TAGS => ''",
        "exec echo a; echo b => a",
        "cd ..; pwd => /data/local",
        "while true; do echo y; done | head -2 => y / y",
      })
  void runsAsAPosixShellDoes(String example) {
    String[] sides = example.split(" => ", -1);
    sh.ok("cd /data/local/tmp");

    assertThat(sh.run(sides[0])).isEqualTo(printed(sides[1].split(" / ", -1)));
  }

  @Test
  void stateLastsFromLineToLine() {
    sh.run("cd /data; A=1; false");
    sh.run("  # A comment keeps the status.");

    assertThat(sh.run("echo $? $A $PWD")).isEqualTo(printed("1 1 /data"));
  }

  @Test
  void exitEndsTheLineAndTheShell() {
    assertThat(sh.run("echo a; for i in 1 2; do exit 263; done; echo b")).isEqualTo(onOut(7, "a"));
    assertThat(sh.shell.hasExited()).isTrue();
  }

  @Test
  void aSyntaxErrorRunsNothing() {
    assertThat(sh.run("echo a; ; echo b"))
        .isEqualTo(onErr(1, "/system/bin/sh: syntax error: unexpected ';'"));
    assertThat(sh.run("echo 'a")).isEqualTo(onErr(1, "/system/bin/sh: no closing quote"));
  }

  @Test
  void aFailedRedirectionRunsNothing() {
    assertThat(sh.run("echo a > /system/f"))
        .isEqualTo(onErr(1, "/system/bin/sh: can't create /system/f: Read-only file system"));
    assertThat(sh.run("cd /data/none"))
        .isEqualTo(onErr(1, "/system/bin/sh: cd: /data/none: No such file or directory"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sleep 1 &", "cat <<END", "echo $((1))", "echo ${A:-b}", "case a in a) ;; esac",
            "f() { a; }",
        "echo 3>f", "sed p", "ls -Z", "grep --color a", "pm compile -a", "pm install --instant a",
        "am instrument a", "dumpsys battery", "reboot recovery", "logcat -B", "sm format a"
      })
  void whatIsNotSimulatedSaysSoAndFails(String line) {
    Sh.Ran ran = sh.run(line);

    assertThat(ran.err()).contains("is not simulated");
    assertThat(ran.out()).isEmpty();
    assertThat(ran.status()).isNotZero();
  }

  @Test
  void runawayScriptsAreStopped() {
    assertThat(sh.run("(".repeat(10_000)).err()).contains("nesting deeper than 64");
    assertThat(sh.run("A='sh -c \"$A\"'; sh -c \"$A\"").err()).contains("can't fork");
    assertThat(sh.run("A=x; while A=$A$A; do :; done").err()).contains("Argument list too long");
    assertThat(sh.run("echo $(while :; do cat /system/build.prop; done)").err())
        .contains("Argument list too long");
    assertThat(sh.run("true;".repeat(20_000) + "echo a")).isEqualTo(printed("a"));
  }

  @Test
  void execSplitsNothing() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ShellIo io = new ShellIo(InputStream.nullInputStream(), out, out);

    assertThat(sh.shell.exec(List.of("echo", "$(id); *"), io)).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("$(id); *\n");
  }

  @Test
  void mergedStreamsKeepTheirOrder() {
    assertThat(sh.run("cd /data/local/tmp; cat a.apk none b.apk 2>&1"))
        .isEqualTo(onOut(1, "a.apk", "cat: none: No such file or directory", "b.apk"));
  }
}
