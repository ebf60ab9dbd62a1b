package dev.pmsim.cli.internal.adb;

import static dev.pmsim.cli.internal.adb.Apks.NOTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.adb.HostAdb.Target;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stock client against the four reference levels. */
class StockAdbTest {
  @TempDir static Path home;
  private static HostAdb host;

  @TempDir Path dir;

  @BeforeAll
  static void startServer() throws Exception {
    host = new HostAdb(home);
  }

  @AfterAll
  static void stopServer() {
    if (host != null) {
      host.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"10, Push", "23, Push", "28, Streamed", "34, Streamed"})
  void installsUpdatesAndUninstalls(int api, String how) throws Exception {
    Path first = Apks.notes(1).writeTo(dir.resolve("it's one.apk"));
    Path second =
        Apks.notes(2).entry("assets/noise", Apks.noise(3_000_000)).writeTo(dir.resolve("two.apk"));
    try (Served served = Served.at(api);
        Target adb = host.connect(served)) {
      assertThat(adb.out("install", first)).contains("Performing " + how + " Install", "Success\n");
      assertThat(adb.out("install", "-r", second)).contains("Success\n");

      assertThat(served.device().files().list("/data/local/tmp")).isEmpty();
      String code = adb.out("shell", "pm", "path", NOTES).strip().replace("package:", "");
      adb.out("pull", code, dir.resolve("back.apk"));
      assertThat(dir.resolve("back.apk")).hasSameBinaryContentAs(second);

      assertThat(adb.out("uninstall", NOTES)).isEqualTo("Success\n");
      assertThat(served.hasPackage(NOTES)).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "23, 0", "28, 1", "34, 1"})
  void onlyNewLevelsPutAFailureInTheExitStatus(int api, int status) throws Exception {
    Path unsigned = Apks.notes(1).unsigned().writeTo(dir.resolve("a.apk"));
    try (Served served = Served.at(api);
        Target adb = host.connect(served)) {
      Result result = adb.run("install", unsigned);

      assertThat(result.status()).isEqualTo(status);
      assertThat(status == 0 ? result.out() : result.err())
          .contains("Failure [INSTALL_PARSE_FAILED_NO_CERTIFICATES");
      assertThat(served.device().files().list("/data/local/tmp")).isEmpty();
      assertThat(served.device().files().list("/data/app")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {23, 28, 34})
  void installsSplits(int api) throws Exception {
    Path base = Apks.notes(1).writeTo(dir.resolve("base.apk"));
    Path split = Apks.notesSplit(1).writeTo(dir.resolve("extra.apk"));
    try (Served served = Served.at(api);
        Target adb = host.connect(served)) {
      Result alone = adb.run("install-multiple", split);
      assertThat(alone.status()).isOne();
      assertThat(alone.err()).contains("failed to finalize session", "Failure [INSTALL_FAILED_");

      assertThat(adb.out("install-multiple", base, split)).isEqualTo("Success\n");
      String code = served.device().files().list("/data/app").get(0);
      assertThat(adb.out("shell", "pm path " + NOTES)).contains(code, "/base.apk");
      assertThat(adb.out("shell", "dumpsys package " + NOTES)).contains("splits=[base, extra]");
    }
  }

  @Test
  void streamingCanBeTurnedOffButNotForced() throws Exception {
    Path apk = Apks.notes(1).writeTo(dir.resolve("a.apk"));
    try (Served served = Served.at(34);
        Target adb = host.connect(served)) {
      assertThat(adb.out("install", "--no-streaming", apk)).contains("Push Install", "Success\n");
      assertThat(served.device().files().list("/data/local/tmp")).isEmpty();
    }
    try (Served served = Served.at(10);
        Target adb = host.connect(served)) {
      assertThat(adb.run("install", "--streaming", apk).status()).isOne();
      assertThat(adb.run("install-multiple", apk).status()).isOne();
      assertThat(served.hasPackage(NOTES)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 28, 34})
  void pushesAndPullsATree(int api) throws Exception {
    Path file = Files.createDirectories(dir.resolve("tree/a b")).resolve("c,d");
    Files.write(file, Apks.noise(200_000));
    Files.setLastModifiedTime(file, FileTime.from(1_000_000_000, TimeUnit.SECONDS));
    Files.createFile(dir.resolve("tree/empty"));
    try (Served served = Served.at(api);
        Target adb = host.connect(served)) {
      adb.out("push", dir.resolve("tree"), "/data/local/tmp");
      adb.out("pull", "-a", "/data/local/tmp/tree", dir.resolve("back"));

      assertThat(dir.resolve("back/a b/c,d")).hasSameBinaryContentAs(file);
      assertThat(Files.getLastModifiedTime(dir.resolve("back/a b/c,d")))
          .isEqualTo(Files.getLastModifiedTime(file));
      assertThat(dir.resolve("back/empty")).isEmptyFile();
      assertThat(adb.out("ls", "/data/local/tmp/tree")).contains(" a b\n", " empty\n");

      adb.out("push", file, "/sdcard/");
      assertThat(served.device().files().readBytes("/sdcard/c,d")).isEqualTo(Apks.noise(200_000));
      assertFails(adb.run("push", file, "/system/app/x"), "Read-only file system");
      assertFails(adb.run("push", file, "/data/system/x"), "Permission denied");
      assertFails(
          adb.run("pull", "/sdcard/none", dir), api < 26 ? "does not exist" : "No such file");
    }
  }

  private static void assertFails(Result result, String reason) {
    assertThat(result.status()).isOne();
    assertThat(result.out() + result.err()).contains(reason);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 28, 34})
  void runsCommandsAndScriptsAndDumpsTheLog(int api) throws Exception {
    try (Served served = Served.at(api);
        Target adb = host.connect(served)) {
      assertThat(adb.run("shell", "echo out; echo err >&2; exit 3"))
          .isEqualTo(
              api < 24 ? new Result(0, "out\r\nerr\r\n", "") : new Result(3, "out\n", "err\n"));
      assertThat(adb.feed("getprop ro.build.version.sdk\nexit\n", "shell").out().lines())
          .contains(Integer.toString(api));
      assertThat(adb.out("logcat", "-d")).contains("SystemServer");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 28, 34})
  void rootRemountPushAndRebootMakeASystemApp(int api) throws Exception {
    Path apk = Apks.notes(1).writeTo(dir.resolve("Notes.apk"));
    try (Served served = Served.userdebug(api);
        Target adb = host.connect(served)) {
      assertThat(adb.out("root")).isEqualTo("restarting adbd as root\n");
      assertThat(adb.out("wait-for-device", "shell", "id")).startsWith("uid=0(root)");
      adb.out("pull", "/data/system/packages.xml", dir);
      assertThat(adb.out("remount")).isEqualTo("remount succeeded\n");
      adb.out("push", apk, "/system/app/");

      adb.out("reboot");

      assertThat(adb.out("wait-for-device", "shell", "id")).startsWith("uid=2000(shell)");
      assertThat(adb.out("shell", "pm path " + NOTES)).isEqualTo("package:/system/app/Notes.apk\n");
    }
  }

  @Test
  void installsSideBySide() throws Exception {
    ExecutorService pool = Executors.newCachedThreadPool();
    try (Served served = Served.at(28);
        Target adb = host.connect(served)) {
      List<Callable<String>> installs = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        Path apk = Apks.app("com.example.p" + i, 1, "").writeTo(dir.resolve(i + ".apk"));
        installs.add(() -> adb.out("install", apk));
      }
      for (Future<String> install : pool.invokeAll(installs)) {
        assertThat(install.get()).endsWith("Success\n");
      }
      assertThat(adb.out("shell", "pm list packages -3").lines()).hasSize(6);
    } finally {
      pool.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 28, 34})
  void adbkitWorksToo(int api) throws Exception {
    String adbkit = System.getenv().getOrDefault("PMSIM_ADBKIT", "");
    Needs.that(
        !adbkit.isEmpty() && HostAdb.isOnPath("node"),
        "needs node, and PMSIM_ADBKIT set to where npm installed @devicefarmer/adbkit");
    Path script = Path.of(getClass().getResource("adbkit.js").toURI());
    Path good = Apks.notes(1).entry("assets/n", Apks.noise(500_000)).writeTo(dir.resolve("a.apk"));
    Path bad = Apks.notes(2).unsigned().writeTo(dir.resolve("bad.apk"));
    try (Served served = Served.at(api);
        Target adb = host.connect(served)) {
      List<String> command =
          Stream.of("node", script, adbkit, host.port(), served.server().address(), good, bad)
              .map(Object::toString)
              .toList();

      assertThat(host.execute(command, ""))
          .isEqualTo(
              new Result(
                  0,
                  """
                  sdk %d
                  features true
                  installed true
                  listed true
                  refused INSTALL_PARSE_FAILED_NO_CERTIFICATES
                  left over 0
                  pushed true true
                  after uninstall false
                  root adbd cannot run as root in production builds
                  """
                      .formatted(api),
                  ""));
      assertThat(adb.out("get-state")).isEqualTo("device\n");
    }
  }
}
