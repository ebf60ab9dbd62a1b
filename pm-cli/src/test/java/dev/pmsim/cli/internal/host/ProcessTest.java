package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static dev.pmsim.cli.internal.host.TestApks.app;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes: killed, side by side, and in other people's locales. */
class ProcessTest {
  /** Set higher for a longer run. */
  private static final int KILLS = Integer.getInteger("pmsim.kills", 12);

  private Cli cli;
  private Launcher pmsim;

  @BeforeEach
  void start(@TempDir Path directory) throws IOException {
    cli = new Cli(directory);
    pmsim = Launcher.in(directory);
    cli.write("app.apk", app(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 34})
  void aKillDuringAnUpdateLeavesOneWholeVersionItsDataAndNoSocket(int api) throws Exception {
    cli.init(api).run("install app.apk").ok();
    Path data = cli.write("device/data/data/" + APP + "/notes.txt", "precious");
    long whole = nanosOf("install -r app.apk");
    List<Long> killed = new ArrayList<>();
    for (int kill = 1; kill <= KILLS; kill++) {
      byte[] before = installedApk();
      byte[] update = app(kill + 1).toBytes();
      cli.write("app.apk", update);
      killed.add(killAfter(whole * kill / KILLS, "install -r app.apk"));

      byte[] now = installedApk();
      assertThat(Arrays.equals(now, before) || Arrays.equals(now, update)).isTrue();
      assertThat(cli.file("device/data/app").toFile().list()).hasSize(1);
      assertThat(data).hasContent("precious");
    }
    pmsim.run("install -r app.apk").ok();
    assertThat(cli.file("device/data/local/tmp")).isEmptyDirectory();
    for (long pid : killed) {
      assertThat(Path.of("/tmp").toFile().list())
          .noneMatch(name -> name.startsWith("pmsim-installd-" + pid + "-"));
    }
  }

  @Test
  void aKilledInitLeavesADeviceOrRoomForOne() throws Exception {
    long whole = nanosOf("init");
    for (int kill = 1; kill <= KILLS; kill++) {
      String root = "--root root" + kill;
      killAfter(whole * kill / KILLS, root + " init");
      Output again = cli.run(root + " init");
      assertThat(again.status() == 0 || again.err().contains("already holds a device"))
          .as(again.err())
          .isTrue();
      cli.run(root + " install app.apk").ok();
    }
  }

  @Test
  void processesOnOneRootTakeTurns() throws IOException {
    cli.init(28);
    List<Launcher.Running> installs = new ArrayList<>();
    try (Launcher.Running holder = pmsim.start("shell")) {
      holder.type("echo booted\n");
      holder.readThrough("booted\n");
      for (int i = 0; i < 4; i++) {
        cli.write(i + ".apk", TestApks.named("com.example.app" + i));
        installs.add(pmsim.start("install " + i + ".apk"));
      }
      holder.type("pm list packages -3\n");
      assertThat(holder.finish()).isEqualTo(new Output(0, "", ""));
    }
    for (Launcher.Running install : installs) {
      assertThat(install.finish()).isEqualTo(new Output(0, "Success\n", ""));
    }
    assertThat(cli.run("pm list packages -3 -U").ok().lines().map(line -> line.split("uid:")[1]))
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  @Test
  void outputIsTheSameInAnyLocaleTimeZoneAndRoot() throws IOException {
    cli.write("app.apk", app(1, 10, 28, "<application android:label='Işık 笔记'/>"));
    // The names are spelled in bytes, which get through whatever this JVM's own locale is.
    cli.write(
        "session.sh",
        """
        pmsim() { "$PMSIM" --root "$(printf "$ROOT")" "$@"; echo "status $?"; }
        apk=$(printf 'I\\304\\261k \\347\\254\\224.APK')
        cp app.apk "$apk"
        pmsim init --api 23 >/dev/null
        pmsim install "$apk"
        pmsim --explain pm install "$apk"
        pmsim boot
        pmsim inspect "$apk"
        pmsim explain invalid_uri
        pmsim check "$apk" --api 23 --json
        rm -r "$apk" "$(printf "$ROOT")"
        """);
    Launcher session = pmsim.with("PMSIM", pmsim.command().get(0)).through("sh", "session.sh");
    Output plain = session.with("ROOT", "plain").with("LANG", "C.UTF-8").run("");
    assertThat(plain.ok()).startsWith("Success\nstatus 0\n").contains("label: Işık 笔记");
    assertThat(plain.err()).contains("/data/local/tmp/Iık 笔.APK");

    Launcher c =
        session.with("LC_ALL", "C").with("ROOT", "my r\\303\\266\\303\\266t \\346\\240\\271");
    Launcher turkish =
        session
            .with("LANG", "tr_TR.UTF-8")
            .with("PMSIM_JAVA_OPTS", "-Duser.language=tr -Duser.country=TR")
            .with("TZ", "Pacific/Kiritimati")
            .with("ROOT", "a".repeat(150) + "/" + "b".repeat(150));
    Launcher arabic =
        session
            .with("PMSIM_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG")
            .with("ROOT", "arabic");
    for (Launcher other : List.of(c, turkish, arabic)) {
      assertThat(other.run("")).isEqualTo(plain);
    }
  }

  @Test
  void aReaderThatLeavesEndsTheCommandQuietly() throws IOException {
    cli.init(28);
    String pipeline = "yes 'echo again' | \"$PMSIM\" shell | head -n 1";
    Output output =
        pmsim.with("PMSIM", pmsim.command().get(0)).through("sh", "-c", pipeline).run("");
    assertThat(output.ok()).isEqualTo("again\n");
    assertThat(output.err()).doesNotContain("pmsim", "Exception");
  }

  private byte[] installedApk() throws IOException {
    String path = cli.run("pm path " + APP).ok().strip().substring("package:".length());
    return Files.readAllBytes(cli.file("device" + path));
  }

  /** Only to spread the kills over a run: nothing is asserted of the time. */
  private long nanosOf(String line) throws IOException {
    pmsim.run("--version").ok();
    long start = System.nanoTime();
    pmsim.run(line).ok();
    return System.nanoTime() - start;
  }

  private long killAfter(long nanos, String line) throws Exception {
    try (Launcher.Running running = pmsim.start(line)) {
      running.process().waitFor(nanos, TimeUnit.NANOSECONDS);
      return running.process().pid();
    }
  }
}
