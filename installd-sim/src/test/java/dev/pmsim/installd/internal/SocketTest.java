package dev.pmsim.installd.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SocketTest extends DaemonFixture {
  @BeforeEach
  void startDaemon() throws IOException {
    start(10);
  }

  @Test
  void framesMayComeByteByByteOrSeveralAtOnce() throws IOException {
    for (byte b : new byte[] {4, 0, 'p', 'i', 'n', 'g'}) {
      client.write(b);
    }
    assertThat(client.read()).isEqualTo("0");

    client.write(new byte[] {1, 0, 'x', 4, 0, 'p', 'i', 'n', 'g'});
    assertThat(client.read()).isEqualTo("-1");
    assertThat(client.read()).isEqualTo("0");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1024, 65_535})
  void aBadLengthClosesTheConnectionButNotTheDaemon(int length) throws IOException {
    assertThat(client.send("x".repeat(1023))).isEqualTo("-1");

    client.write((byte) length, (byte) (length >> 8));
    assertThat(client.read()).isNull();

    reconnect();
    succeeds("ping");
  }

  @Test
  void halfAFrameDoesNothing() throws IOException {
    client.write(Arrays.copyOf(RawClient.frame("install a.b 0 10000 100000"), 27));
    reconnect();

    succeeds("ping");
    assertThat(files.list("/data/data")).isEmpty();
  }

  @Test
  void requestsSplitAtEveryWhiteSpaceAndEndAtANul() throws IOException {
    refused("ping ", "-1");
    refused("install  a.b 0 10000 10000", "-1");
    succeeds("ping\0 ignored");
    succeeds("install\ta.b\njunk 10000junk +10000");

    assertThat(owner("/data/data/a.b")).isEqualTo("u0_a0:u0_a0 0751");
  }

  @Test
  void aSecondClientWaitsForTheFirst() throws IOException {
    succeeds("ping");
    try (RawClient second = new RawClient(daemon.socket())) {
      second.write(RawClient.frame("install a.b 0 10001 10001"));
      succeeds("install a.b 0 10000 10000");
      client.close();

      assertThat(second.read()).isEqualTo("-17");
    }
  }

  @Test
  void theSocketIsPrivateAndGoesWithTheDaemon() throws IOException {
    Path directory = daemon.socket().getParent();
    assertThat(Files.getPosixFilePermissions(directory))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));

    daemon.close();

    assertThat(directory).doesNotExist();
  }

  @Test
  void onlyTheSocketsOfDeadProcessesAreSwept(@TempDir Path temp) throws IOException {
    String live = SocketDirectory.PREFIX + ProcessHandle.current().pid() + "-a";
    String other = SocketDirectory.PREFIX + "notes-a";
    for (String name : List.of(live, other, SocketDirectory.PREFIX + Integer.MAX_VALUE + "-a")) {
      Files.createFile(Files.createDirectory(temp.resolve(name)).resolve("installd"));
    }

    SocketDirectory.sweep(temp);

    assertThat(temp.toFile().list()).containsExactlyInAnyOrder(live, other);
  }

  @ParameterizedTest
  @EnumSource(InstalldFaults.Moment.class)
  void theDaemonDiesOnDemand(InstalldFaults.Moment moment) throws IOException {
    daemon.faults().dieAtCommand(2, moment, InstalldFaults.Aftermath.STAY_DEAD);

    succeeds("ping");
    assertThat(client.send("install a.b 0 10000 10000")).isNull();

    assertThat(files.exists("/data/data/a.b"))
        .isEqualTo(moment == InstalldFaults.Moment.AFTER_EFFECT);
    assertThatThrownBy(this::reconnect).isInstanceOf(IOException.class);
    daemon.restart();
    reconnect();
    succeeds("ping");
  }

  @Test
  void aCommandFailsOnDemandAndTheListenerHearsWhy() throws IOException {
    List<String> heard = new CopyOnWriteArrayList<>();
    daemon.addListener(
        new InstalldListener() {
          @Override
          public void onFailure(String request, String reason) {
            heard.add(reason);
          }

          @Override
          public void onReply(String request, String reply) {
            heard.add(request + " -> " + reply);
          }
        });
    daemon.faults().failOnce("ping");

    refused("ping", "-1");
    succeeds("ping");

    assertThat(heard).containsExactly("injected failure", "ping -> -1", "ping -> 0");
  }
}
