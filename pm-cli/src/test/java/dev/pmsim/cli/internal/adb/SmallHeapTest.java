package dev.pmsim.cli.internal.adb;

import static dev.pmsim.cli.internal.adb.WireClient.bytes;
import static dev.pmsim.cli.internal.adb.WireClient.sync;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.adb.WireClient.Pipe;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A device whose JVM has less memory than the APK is long. */
class SmallHeapTest {
  @TempDir static Path shared;
  private static Path apk;

  @TempDir Path root;

  /** Serves a new device until its standard input ends. */
  static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      DeviceConfig config = DeviceConfig.api(Integer.parseInt(args[1]));
      try (Served served = Served.of(Device.create(Path.of(args[0]), config))) {
        System.out.println(served.server().port());
        System.in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  @BeforeAll
  static void writeApk() throws IOException {
    Path filler = shared.resolve("filler");
    try (RandomAccessFile file = new RandomAccessFile(filler.toFile(), "rw")) {
      file.setLength(200 << 20);
    }
    apk =
        Apks.notes(1)
            .entry("assets/filler", filler, Compression.STORED)
            .writeTo(shared.resolve("a.apk"));
  }

  @ParameterizedTest
  @ValueSource(ints = {23, 34})
  void installs200MegabytesWithin128(int api) throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                root.toString(),
                Integer.toString(api))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (WireClient client = WireClient.connect(Integer.parseInt(child.inputReader().readLine()))) {
      assertThat(api < 24 ? pushAndInstall(client) : stream(client)).contains("Success");
      assertThat(client.call("shell:pm list packages -3")).contains(Apks.NOTES);
      child.getOutputStream().close();
      assertThat(child.waitFor()).isZero();
    } finally {
      child.destroyForcibly().waitFor();
    }
  }

  private static String stream(WireClient client) throws IOException {
    Pipe install = client.open("abb_exec:package\0install\0-S\0" + Files.size(apk));
    send(install, 1 << 20, chunk -> chunk);
    return install.readAll();
  }

  private static String pushAndInstall(WireClient client) throws IOException {
    Pipe push = client.open("sync:");
    push.write(sync("SEND", bytes("/data/local/tmp/a.apk,420")));
    send(push, 1 << 16, chunk -> sync("DATA", chunk));
    push.write(sync("DONE", new byte[0]));
    assertThat(SyncServiceTest.status(push)).isEqualTo("OKAY ");
    return client.call("shell:pm install /data/local/tmp/a.apk");
  }

  private static void send(Pipe pipe, int size, UnaryOperator<byte[]> framing) throws IOException {
    try (InputStream in = Files.newInputStream(apk)) {
      for (byte[] chunk = in.readNBytes(size); chunk.length > 0; chunk = in.readNBytes(size)) {
        pipe.write(framing.apply(chunk));
      }
    }
  }
}
