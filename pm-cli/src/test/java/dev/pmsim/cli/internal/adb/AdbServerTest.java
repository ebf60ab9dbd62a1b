package dev.pmsim.cli.internal.adb;

import static dev.pmsim.cli.internal.adb.Apks.NOTES;
import static dev.pmsim.cli.internal.adb.WireClient.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.cli.internal.adb.WireClient.Pipe;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.PackageVerifier;
import java.io.EOFException;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that share a server, or misbehave. */
class AdbServerTest {
  private Served served;

  @BeforeEach
  void start() throws IOException {
    served = Served.at(28);
  }

  @AfterEach
  void stop() {
    served.close();
  }

  @Test
  void namesAPortThatIsTaken() {
    assertThat(served.server().address()).isEqualTo("127.0.0.1:" + served.server().port());
    assertThatThrownBy(() -> AdbServer.start(served.device(), served.server().port()))
        .hasMessageStartingWith("Cannot listen for adb on " + served.server().address());
  }

  @Test
  void closingEndsEveryThreadAndFreesThePort() throws IOException {
    try (WireClient silent = new WireClient(served.server().port());
        WireClient client = served.connect()) {
      for (String service : List.of("shell:", "shell:logcat", "exec:cat", "sync:")) {
        client.open(service);
      }
      client.call("exec:true");
      assertThat(adbdThreads()).hasSizeGreaterThanOrEqualTo(7);

      served.server().close();

      assertThat(adbdThreads()).isEmpty();
      silent.awaitHangUp();
      client.awaitHangUp();
    }
    AdbServer.start(served.device(), served.server().port()).close();
  }

  private static List<Thread> adbdThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("adbd-"))
        .toList();
  }

  @Test
  void aStreamThatIsNotReadHoldsUpNoOther() throws IOException {
    byte[] content = Apks.noise(100_000);
    served.device().files().write("/data/local/tmp/a", content);
    try (WireClient client = new WireClient(served.server().port())) {
      client.greet(1000);
      Pipe slow = client.open("exec:cat /data/local/tmp/a");

      assertThat(client.call("exec:echo one")).isEqualTo("one\n");
      assertThat(served.call("exec:echo two")).isEqualTo("two\n");
      assertThat(slow.read(Integer.MAX_VALUE)).isEqualTo(content);
    }
  }

  @Test
  void aServiceThatDoesNotReadHoldsItsClientBack() throws IOException {
    try (WireClient client = served.connect()) {
      Pipe deaf = client.open("exec:sleep 1000");

      client.send("WRTE", deaf.id, deaf.remoteId, new byte[Channel.SLACK]);
      client.send("OPEN", 99, 0, bytes("none:"));

      assertThat(client.next().command())
          .as("the refusal, and no OKAY before it")
          .isEqualTo("CLSE");
    }
  }

  @Test
  void aClientThatWritesBeforeItReadsHearsOfAnEarlyFailure() throws IOException {
    try (WireClient client = served.connect()) {
      Pipe install = client.open("exec:cmd package install-write -S 5000000 1 a -");

      install.write(new byte[5_000_000]);

      assertThat(install.readAll()).contains("Caller has no access to session 1");
    }
  }

  @Test
  void garbageEndsOnlyItsOwnConnection() throws IOException {
    byte[] huge = WireClient.frame("WRTE", 1, 1, new byte[0]);
    WireClient.littleEndian(huge).putInt(12, -1);
    byte[] takesNothing = WireClient.frame("CNXN", 0x01000001, 0, new byte[0]);
    try (WireClient bystander = served.connect()) {
      for (byte[] garbage :
          List.of(
              bytes("GET / HTTP/1.1\r\nHost: x\r\n\r\n"), Apks.noise(500), huge, takesNothing)) {
        try (WireClient fresh = new WireClient(served.server().port());
            WireClient greeted = served.connect()) {
          fresh.sendRaw(garbage);
          greeted.sendRaw(garbage);
          fresh.awaitHangUp();
          greeted.awaitHangUp();
        }
      }

      assertThat(bystander.call("exec:echo fine")).isEqualTo("fine\n");
      assertThat(served.log()).contains("not an adb frame", "4294967295 bytes", "no payload");
    }
  }

  @Test
  void strayFramesAreIgnored() throws IOException {
    try (WireClient client = new WireClient(served.server().port())) {
      client.send("OPEN", 1, 0, bytes("exec:mkdir /data/local/tmp/early"));
      assertThat(client.greet(4096).command()).isEqualTo("CNXN");
      Pipe cat = client.open("exec:cat");
      client.send("WRTE", cat.id + 1, cat.remoteId, bytes("x"));
      client.send("CLSE", cat.id, cat.remoteId + 1, new byte[0]);
      client.send("WHAT", cat.id, cat.remoteId, new byte[0]);

      cat.write("y");

      assertThat(cat.readText(1)).isEqualTo("y");
      assertThat(served.device().files().list("/data/local/tmp")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInstallThatIsCutOffLeavesNothing(boolean wholeConnection) throws IOException {
    byte[] apk = Apks.notes(1).toBytes();
    String install = "exec:cmd package install -S " + apk.length;
    try (WireClient client = served.connect()) {
      Pipe half = client.open(install);
      half.write(Arrays.copyOf(apk, apk.length / 2));
      if (!wholeConnection) {
        half.hangUp();
        half.readAll();
      }
    }
    served.server().close();
    served.device().awaitIdle();

    assertThat(served.device().files().list("/data/app")).isEmpty();
    served = Served.of(served.device());
    try (WireClient client = served.connect()) {
      Pipe whole = client.open(install);
      whole.write(apk);
      assertThat(whole.readAll()).isEqualTo("Success\n");
    }
    assertThat(served.hasPackage(NOTES)).isTrue();
  }

  @Test
  void closingEndsAnInstallThatWaitsForAVerifier() throws Exception {
    served.close();
    InstantSource stopped = InstantSource.fixed(Instant.EPOCH);
    served = Served.of(Device.inMemory(DeviceConfig.api(28).withClock(stopped)));
    CountDownLatch asked = new CountDownLatch(1);
    served
        .device()
        .setVerifier(
            request -> {
              asked.countDown();
              return PackageVerifier.Verdict.NO_ANSWER;
            });
    byte[] apk = Apks.notes(1).toBytes();
    try (WireClient client = served.connect()) {
      client.open("exec:cmd package install -S " + apk.length).write(apk);
      assertThat(asked.await(30, TimeUnit.SECONDS)).isTrue();

      served.server().close();
    }

    assertThat(adbdThreads()).isEmpty();
  }

  @Test
  void aPowerCutEndsAPushAndARebootBringsTheDeviceBack() throws IOException {
    served.device().faults().cutPowerAtWrite(1);
    try (WireClient client = served.connect()) {
      Pipe push = client.open("sync:");
      push.write(WireClient.sync("SEND", bytes("/data/local/tmp/a,420")));
      assertThat(push.readAll()).isEmpty();
    }
    assertThat(served.log()).contains("sync: failed");

    served.device().reboot();

    assertThat(served.call("exec:ls /data/local/tmp")).isEmpty();
  }

  @Test
  void aClosedDeviceRefusesClients() throws IOException {
    try (WireClient early = served.connect()) {
      served.device().close();

      assertThatThrownBy(() -> early.open("shell:")).isInstanceOf(EOFException.class);
      assertThatThrownBy(served::connect).isInstanceOf(IOException.class);
    }
    assertThat(served.log()).contains("refused a client: The device is closed");
  }

  @Test
  void nothingIsForwardedToTheHost(@TempDir Path dir) throws IOException {
    Path file = Files.writeString(dir.resolve("file"), "of the host");
    try (ServerSocket own = new ServerSocket(0, 1, WireClient.loopback())) {
      assertThat(served.refuses("tcp:" + own.getLocalPort())).isTrue();
    }
    assertThat(served.refuses("dev:" + file)).isTrue();
    assertThat(served.refuses("localfilesystem:" + file)).isTrue();
    assertThat(served.call("exec:/bin/rm " + file)).isNotEmpty();
    assertThat(file).exists();
  }

  @Test
  void aServiceNameCannotForgeALogLine() throws IOException {
    assertThat(served.refuses("a\nI/Fake: b")).isTrue();

    assertThat(served.log()).contains("not simulated: a?I/Fake: b");
  }

  @Test
  void streamsAndClientsAreLimited() throws IOException {
    List<WireClient> clients = new ArrayList<>();
    try {
      while (clients.size() < AdbServer.MAX_CLIENTS) {
        clients.add(served.connect());
      }
      assertThatThrownBy(served::connect).isInstanceOf(IOException.class);

      WireClient greedy = clients.get(0);
      assertThat(greedy.open("exec:" + "x".repeat(Connection.MAX_SERVICE_NAME)).refused()).isTrue();
      for (int i = 0; i < Connection.MAX_STREAMS; i++) {
        assertThat(greedy.open("exec:cat").refused()).isFalse();
      }
      assertThat(greedy.open("exec:cat").refused()).isTrue();
      assertThat(clients.get(1).call("exec:echo fine")).isEqualTo("fine\n");
    } finally {
      for (WireClient client : clients) {
        client.close();
      }
    }
  }
}
