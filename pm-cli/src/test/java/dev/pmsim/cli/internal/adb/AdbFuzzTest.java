package dev.pmsim.cli.internal.adb;

import static dev.pmsim.cli.internal.adb.WireClient.bytes;
import static dev.pmsim.cli.internal.adb.WireClient.frame;
import static dev.pmsim.cli.internal.adb.WireClient.packet;
import static dev.pmsim.cli.internal.adb.WireClient.sync;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.Access;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.platform.internal.Platform;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Feeds a client's bytes to each of adb's protocols. Nothing may come of them but an answer, a
 * {@link ProtocolException} or the end of input. Without {@code JAZZER_FUZZ=1} it replays the
 * seeds.
 */
class AdbFuzzTest {
  private static final int FRAMES = 0;
  private static final int SYNC = 1;
  private static final int SHELL = 2;

  static Stream<Arguments> seeds() {
    byte[] none = new byte[0];
    byte[] frames =
        join(
            frame("CNXN", 0x01000001, 4096, bytes("host::")),
            frame("OPEN", 7, 0, bytes("echo:\0")),
            frame("WRTE", 7, 1, bytes("text")),
            frame("OKAY", 7, 1, none),
            frame("CLSE", 7, 1, none));
    byte[] requests =
        join(
            sync("SEND", bytes("/tmp/a/b,33188")),
            sync("DATA", bytes("text")),
            sync("DONE", none),
            sync("SEND", bytes("/tmp/l,41471")),
            sync("DATA", bytes("../tmp/a")),
            sync("DONE", none),
            sync("STAT", bytes("/tmp/l/")),
            sync("LIST", bytes("/tmp/l")),
            sync("RECV", bytes("/tmp/l/b")),
            sync("STA2", bytes("/tmp/l")),
            sync("LIS2", bytes("/")),
            sync("QUIT", none));
    byte[] keys =
        join(
            packet(0, "ab\177é\r"),
            packet(5, "1x1"),
            packet(0, "\033[A\027\025\003\n"),
            packet(4, ""));
    return Stream.of(false, true)
        .flatMap(
            old ->
                Stream.of(
                    Arguments.of(FRAMES, old, frames),
                    Arguments.of(SYNC, old, requests),
                    Arguments.of(SHELL, old, keys)));
  }

  // Jazzer's agent would stay in the JVM and slow down every later test.
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @MethodSource("seeds")
  @FuzzTest(maxDuration = "5m")
  void fuzz(int protocol, boolean old, byte[] input) throws IOException {
    survives(protocol, old, input);
  }

  @MethodSource("seeds")
  @ParameterizedTest
  void survives(int protocol, boolean old, byte[] input) throws IOException {
    Platform platform = new Platform(old ? 10 : 34);
    InputStream in = new ByteArrayInputStream(input == null ? new byte[0] : input);
    try {
      switch (Math.floorMod(protocol, 3)) {
        case FRAMES -> frames(in, platform);
        case SYNC -> requests(in, platform);
        default -> keys(in);
      }
    } catch (ProtocolException | EOFException declared) {
      // The connection ends.
    }
  }

  private static void frames(InputStream in, Platform platform) throws IOException {
    List<RuntimeException> crashes = new CopyOnWriteArrayList<>();
    Connection.Services echo =
        new Connection.Services() {
          @Override
          public Service open(String name) {
            return name.startsWith("echo") ? InputStream::transferTo : null;
          }

          @Override
          public void crashed(String name, RuntimeException cause) {
            crashes.add(cause);
          }
        };
    Dialect dialect = new Dialect(platform, name -> "x");
    Threads threads = new Threads();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Connection connection = new Connection(in, out, dialect, echo, threads);
    try {
      connection.handshake();
      connection.run();
    } finally {
      connection.abort();
      threads.join();
      assertThat(crashes).isEmpty();
      for (InputStream sent = new ByteArrayInputStream(out.toByteArray()); sent.available() > 0; ) {
        assertThat(Frame.read(sent, dialect).command)
            .isIn(Frame.CONNECT, Frame.OKAY, Frame.WRITE, Frame.CLOSE);
      }
    }
  }

  private static void requests(InputStream in, Platform platform) throws IOException {
    try (FileStore store = FileStores.inMemory(InstantSource.fixed(Instant.EPOCH))) {
      store.mkdir("/tmp", new Ownership(2000, 2000, 0771));
      store.mkdir("/private", new Ownership(0, 0, 0700));
      store.write("/private/a", bytes("kept"), new Ownership(0, 0, 0666));
      try {
        SyncService.of(new SyncFiles(store, new Access(2000, Set.of(2000))), platform)
            .run(in, OutputStream.nullOutputStream());
      } finally {
        assertThat(store.list("/")).containsExactly("private", "tmp");
        assertThat(store.list("/private")).containsExactly("a");
        assertThat(store.readText("/private/a")).isEqualTo("kept");
      }
    }
  }

  private static void keys(InputStream in) throws IOException {
    ShellPackets packets = new ShellPackets(in, OutputStream.nullOutputStream());
    Terminal terminal = new Terminal(packets.stdin, packets.stdout);
    List<String> history = new ArrayList<>();
    for (String line = ""; line != null; line = terminal.readLine("$ ", history)) {
      assertThat(line.length()).isLessThanOrEqualTo(LineEditor.MAX_LINE);
      history.add(line);
      terminal.takeInterrupt();
      try {
        terminal.stdout.write(bytes(line));
      } catch (InterruptedIOException ctrlC) {
        assertThat(terminal.takeInterrupt()).isTrue();
      }
    }
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
