package dev.pmsim.installd.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.pmsim.fs.internal.FileStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any bytes on the socket end in replies or a closed connection, and leave the system image alone.
 * JAZZER_FUZZ=1 fuzzes; otherwise the seeds are replayed.
 */
class InstalldFuzzTest {
  private static final List<Integer> LEVELS = List.of(10, 16, 23, 24, 28, 34);

  /** The first byte picks the level, and the rest is the client's stream. */
  static Stream<byte[]> sessions() {
    String apk = "/data/app/a.b-1/base.apk";
    List<String> dalvik =
        List.of(
            "install c.d 0 10002 10002;rename c.d e.f 0;rmuserdata e.f 0;remove e.f 0",
            "dexopt /data/app/a.apk 10001 1;movedex /data/app/a.apk /data/app/b.apk;rmdex"
                + " /data/app/b.apk",
            "linklib /data/data/a.b /mnt/asec/a/lib;unlinklib /data/data/a.b;protect a 10001",
            "getsize a.b /data/app/a.apk ! 0;rmcache a.b 0;freecache 99999;movefiles;ping",
            "mkuserdata a.b 110001 1;fixuid a.b 10001 10001;rmuser 1");
    List<String> art =
        List.of(
            "install ! c.d 10002 10002 x;mkuserdata ! c.d 1010002 10 x;remove ! c.d 0;rmuser ! 10",
            "createoatdir /data/app/a.b-1/oat arm;dexopt "
                + apk
                + " 50001 1 a.b arm 1 0 0 /data/app/a.b-1/oat 1;rmpackagedir /data/app/a.b-1",
            "dexopt " + apk + " 50001 1 * arm 1 0 0 ! 1;rmdex " + apk + " arm;markbootcomplete arm",
            "linklib ! a.b /data/app/a.b-1 0;getsize ! a.b -1 " + apk + " ! ! ! arm;freecache ! 9",
            "cpcompleteapp ! card a.b a.b-1 10001 x;linkfile base.apk /data/app/a.b-1 /data/app/",
            "create_user_data ! 10 10 3;create_app_data ! c.d 10 3 10002 x 28;get_app_size ! c.d 10"
                + " 3 0 /data/app/a%20b;clear_app_data ! c.d 10 259 0;destroy_app_data ! c.d 10 3"
                + " 0;destroy_user_data ! 10 3");
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < LEVELS.size(); i++) {
      for (String session : LEVELS.get(i) < 21 ? dalvik : art) {
        ByteArrayOutputStream seed = new ByteArrayOutputStream();
        seed.write(i);
        for (String request : session.split(";")) {
          seed.writeBytes(RawClient.frame(request));
        }
        seeds.add(seed.toByteArray());
      }
    }
    return seeds.stream();
  }

  @MethodSource("sessions")
  @FuzzTest(maxDuration = "5m")
  void frames(byte[] input) throws IOException {
    if (input.length > 0) {
      int level = LEVELS.get(Byte.toUnsignedInt(input[0]) % LEVELS.size());
      serve(level, Arrays.copyOfRange(input, 1, input.length), DexFiles.apk());
    }
  }

  static Stream<byte[]> apks() throws IOException {
    return Stream.of(DexFiles.apk(), DexFiles.zip("classes.dex", new byte[300]));
  }

  @MethodSource("apks")
  @FuzzTest(maxDuration = "5m")
  void apkGivenToDexopt(byte[] apk) throws IOException {
    serve(10, RawClient.frame("dexopt /data/app/a.apk 10001 1"), apk);
  }

  private static void serve(int level, byte[] stream, byte[] apk) throws IOException {
    try (FileStore files = DaemonFixture.smallDevice()) {
      for (String directory : List.of("app/a.b-1", "data/a.b/lib", "data/a.b/cache")) {
        files.mkdirs("/data/" + directory);
      }
      files.mkdirs("/mnt/expand/card/app");
      files.write("/data/app/a.apk", apk);
      files.write("/data/app/a.b-1/base.apk", apk);
      files.write("/data/app-private/a.apk", apk);
      files.write("/data/data/a.b/cache/c", "cached");
      files.mounts().addVolume("data", 50_000, "/data");
      Dispatcher dispatcher = new Dispatcher(files, Dialect.ofLevel(level), false);
      dispatcher.listeners.add(
          (request, reply) ->
              assertThat(reply == null ? "-1" : reply).matches("-[0-9]+|0( [0-9]+){0,4}"));

      try {
        dispatcher.serve(new Replay(Channels.newChannel(new ByteArrayInputStream(stream))));
      } catch (EOFException | ProtocolException declared) {
        // The client left, or broke the framing.
      }

      assertThat(files.list("/")).containsExactly("data", "mnt", "system");
      assertThat(files.walk("/system")).hasSize(2);
    }
  }

  private record Replay(ReadableByteChannel input) implements ByteChannel {
    @Override
    public int read(ByteBuffer into) throws IOException {
      return input.read(into);
    }

    @Override
    public int write(ByteBuffer reply) {
      int length = reply.remaining();
      reply.position(reply.limit());
      return length;
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}
  }
}
