package dev.pmsim.core.internal.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.installd.internal.Dialect;
import dev.pmsim.installd.internal.Installd;
import dev.pmsim.installd.internal.InstalldFaults;
import dev.pmsim.platform.internal.Platform;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallerConnectionTest {
  private Bench bench;

  @BeforeEach
  void connect() throws Exception {
    bench = new Bench(10);
    bench.installer.ping();
  }

  @AfterEach
  void close() {
    bench.close();
  }

  @Test
  void theClientReconnectsToARestartedDaemon() throws Exception {
    bench.daemon.kill();
    bench.daemon.restart();

    bench.installer.createAppData("a.b", 0, 10_001, 10, "");

    assertThat(bench.files.exists("/data/data/a.b")).isTrue();
  }

  @Test
  void aDeadDaemonIsAFailureAndNotAHang() {
    bench.daemon.kill();

    assertThatThrownBy(bench.installer::ping)
        .hasMessageStartingWith("installd did not answer \"ping\": ");
  }

  @Test
  void aRequestWhoseReplyWasLostIsNotSentAgain() throws Exception {
    InstalldFaults faults = bench.daemon.faults();
    faults.dieAtCommand(1, InstalldFaults.Moment.AFTER_EFFECT, InstalldFaults.Aftermath.RESTART);

    assertThatThrownBy(bench.installer::ping).isInstanceOf(InstallerException.class);
    assertThat(faults.commandCount()).isEqualTo(2);
    bench.installer.ping();
  }

  @Test
  void aLateReplyIsNotTakenForTheNext() throws Exception {
    CountDownLatch wake = new CountDownLatch(1);
    bench.beforeEachCommand(() -> wake.await(1, TimeUnit.MINUTES));
    bench.installer.setTimeout(Duration.ofMillis(20));

    assertThatThrownBy(bench.installer::ping).hasMessageEndingWith("no reply within 20 ms");

    bench.installer.setTimeout(Installer.DEFAULT_TIMEOUT);
    wake.countDown();
    assertThatThrownBy(() -> bench.installer.protect("none", 10_001))
        .hasMessageContaining("answered -1");
  }

  @Test
  void underADebuggerThereIsNoTimeOut() throws Exception {
    Process debugged =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0",
                "-cp",
                System.getProperty("java.class.path"),
                AtABreakpoint.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(debugged.inputReader().lines()).contains("answered");
    assertThat(debugged.waitFor()).isZero();
  }

  /** A daemon that stands still for far longer than the time-out. */
  static final class AtABreakpoint {
    public static void main(String[] args) throws Exception {
      try (Bench bench = new Bench(10)) {
        bench.beforeEachCommand(() -> new CountDownLatch(1).await(300, TimeUnit.MILLISECONDS));
        bench.installer.setTimeout(Duration.ofMillis(1));
        bench.installer.ping();
        System.out.println("answered");
      }
    }
  }

  @Test
  void anInterruptDoesNotAbandonACommand() throws Exception {
    Thread.currentThread().interrupt();

    bench.installer.createAppData("a.b", 0, 10_001, 10, "");

    assertThat(Thread.interrupted()).isTrue();
    assertThat(bench.files.exists("/data/data/a.b/lib")).isTrue();
  }

  @Test
  void aPowerCutInTheDaemonReachesTheCallerAndTheNextTryFinishesTheJob() throws Exception {
    bench.files.faults().cutPowerAtWrite(2, false);

    assertThatThrownBy(() -> bench.installer.createAppData("a.b", 0, 10_001, 10, ""))
        .isInstanceOf(PowerCut.class);

    bench.files.faults().restorePower();
    assertThat(bench.installer.isAppDataComplete("a.b", 0)).isFalse();
    bench.installer.createAppData("a.b", 0, 10_001, 10, "");
    assertThat(bench.files.list("/data/data/a.b")).containsExactly("lib");
  }

  @Test
  void anArgumentCannotSmuggleInAnother() {
    assertThatThrownBy(() -> bench.installer.createAppData("a.b 1", 0, 10_001, 10, ""))
        .hasMessageContaining("cannot carry white space");
    assertThatThrownBy(() -> bench.installer.protect("a".repeat(2000), 10_001))
        .hasMessageContaining("a frame holds 1 to 1023 bytes");
    assertThat(bench.daemon.faults().commandCount()).isEqualTo(1);
  }

  @Test
  void aDaemonWithItsOwnStoreSharesOwnersWithTheClient(@TempDir Path temp) throws Exception {
    Platform platform = new Platform(28);
    Path root = temp.resolve("root");
    try (FileStore files =
            FileStores.create(root, Clock.systemUTC(), () -> {}, it -> it.mkdirs("/data/data"));
        FileStore joined = FileStores.join(root, Clock.systemUTC());
        Installd daemon =
            Installd.startBesideDevice(joined, Dialect.ofLevel(28), temp.resolve("s"));
        Installer installer = Installer.ofOtherProcess(platform, files, daemon.socket())) {
      installer.createAppData("a.b", 0, 10_001, 28, "default");

      assertThat(files.stat("/data/data/a.b").ownership()).hasToString("u0_a1:u0_a1 0700");
    }
  }
}
