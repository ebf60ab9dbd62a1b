package dev.pmsim.cli.internal.adb;

import static dev.pmsim.cli.internal.adb.WireClient.bytes;
import static dev.pmsim.cli.internal.adb.WireClient.littleEndian;
import static dev.pmsim.cli.internal.adb.WireClient.sync;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.adb.WireClient.Pipe;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.Ownership;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncServiceTest {
  private static final String TMP = "/data/local/tmp";
  private static final int FILE = 0100600;
  private static final int LINK = 0120777;

  @Test
  void aPushedFileBelongsToTheShellAndIsShared() throws IOException {
    try (Served served = Served.at(28);
        WireClient client = served.connect()) {
      Pipe sync = client.open("sync:");

      assertThat(push(sync, TMP + "/a/b", FILE, "text")).isEqualTo("OKAY ");

      assertThat(served.device().files().stat(TMP + "/a/b").ownership())
          .isEqualTo(new Ownership(2000, 2000, 0666));
      sync.write(sync("STAT", bytes(TMP + "/a/b")));
      assertThat(List.of(sync.readText(4), sync.readInt(), sync.readInt(), sync.readInt()))
          .isEqualTo(List.of("STAT", 0100666, 4, 0));
      sync.write(sync("STAT", bytes(TMP + "/none")));
      assertThat(sync.read(16)).isEqualTo(Arrays.copyOf(bytes("STAT"), 16));
    }
  }

  @Test
  void theSecondStatHasAnErrnoAndMayFollowALink() throws IOException {
    try (Served served = Served.at(Rule.ADB_STAT_V2.levels().first());
        WireClient client = served.connect()) {
      Pipe sync = client.open("sync:");
      push(sync, TMP + "/link", LINK, "/system\0");

      assertThat(statV2(sync, "LST2", TMP + "/link").getInt(24)).isEqualTo(LINK);
      assertThat(statV2(sync, "STA2", TMP + "/link").getInt(24)).isEqualTo(040755);
      assertThat(statV2(sync, "STA2", TMP + "/none").getInt(4)).isEqualTo(Errno.ENOENT.number());
    }
  }

  @Test
  void theSecondListHasWholeStats() throws IOException {
    try (Served served = Served.at(Rule.ADB_LS_V2.levels().first());
        WireClient client = served.connect()) {
      Pipe sync = client.open("sync:");
      push(sync, TMP + "/a", FILE, "text");
      sync.write(sync("LIS2", bytes(TMP)));

      Map<String, Long> sizes = new LinkedHashMap<>();
      while (sync.readText(4).equals("DNT2")) {
        long size = littleEndian(sync.read(68)).getLong(36);
        sizes.put(sync.readText(sync.readInt()), size);
      }
      assertThat(sizes).isEqualTo(Map.of(".", 4096L, "..", 4096L, "a", 4L));
    }
  }

  @Test
  void aLevelRefusesTheRequestsOfLaterOnes() throws IOException {
    assertThat(reply(Rule.ADB_STAT_V2.levels().first() - 1, sync("STA2", bytes("/"))))
        .startsWith("FAIL unknown command");
    assertThat(reply(Rule.ADB_LS_V2.levels().first() - 1, sync("LIS2", bytes("/"))))
        .isEqualTo("FAIL unknown command 3253494c");
  }

  @Test
  void newLevelsNameTheStepThatFailedAndHangUp() throws IOException {
    int first = Rule.ADB_SYNC_NAMES_FAILED_STEP.levels().first();
    try (Served served = Served.at(first - 1);
        WireClient client = served.connect()) {
      Pipe sync = client.open("sync:");
      assertThat(push(sync, "/system/a", FILE, "x")).isEqualTo("FAIL Read-only file system");
      assertThat(push(sync, TMP + "/a", FILE, "x")).isEqualTo("OKAY ");
    }
    try (Served served = Served.at(first);
        WireClient client = served.connect()) {
      Pipe sync = client.open("sync:");
      assertThat(push(sync, "/system/a", FILE, "x"))
          .isEqualTo("FAIL couldn't create file: Read-only file system");
      assertThat(sync.readAll()).isEmpty();
    }
  }

  @Test
  void refusesMalformedRequests() throws IOException {
    assertThat(reply(10, sync("STAT", new byte[1025]))).isEqualTo("FAIL invalid namelen");
    assertThat(reply(28, sync("STAT", new byte[1025]))).isEqualTo("FAIL path too long");
    assertThat(reply(28, sync("SEND", bytes(TMP + "/a")))).isEqualTo("FAIL missing , in ID_SEND");
    assertThat(reply(28, sync("SEND", bytes(TMP + "/a,420")), sync("DATA", new byte[65537])))
        .isEqualTo("FAIL oversize data message");
    assertThat(reply(28, sync("RECV", bytes("/data/system/packages.xml"))))
        .isEqualTo("FAIL open failed: Permission denied");
  }

  @Test
  void aPushThatIsCutOffLeavesNoFile() throws IOException {
    try (Served served = Served.at(28)) {
      try (WireClient client = served.connect()) {
        Pipe sync = client.open("sync:");
        sync.write(sync("SEND", bytes(TMP + "/a,420")));
        // More than the stream's slack, so the last OKAY shows that the file has been started.
        for (int sent = 0; sent < 2 * Channel.SLACK; sent += 1 << 16) {
          sync.write(sync("DATA", new byte[1 << 16]));
        }
        assertThat(served.device().files().list(TMP)).containsExactly("a");
      }
      served.server().close();

      assertThat(served.device().files().list(TMP)).isEmpty();
    }
  }

  @Test
  void noPathLeavesTheRoot(@TempDir Path dir) throws IOException {
    Path outside = Files.createDirectory(dir.resolve("outside"));
    Path secret = Files.writeString(outside.resolve("secret"), "of the host");
    Path root = dir.resolve("device");
    try (Served served =
        Served.of(Device.create(root, DeviceConfig.api(28).withUserdebugBuild()))) {
      RestartTest.becomeRoot(served);
      Files.createSymbolicLink(root.resolve("data/local/tmp/planted"), outside);
      try (WireClient client = served.connect()) {
        client.call("remount:");
        push(client.open("sync:"), TMP + "/absolute", LINK, outside.toString());
        push(client.open("sync:"), TMP + "/relative", LINK, "../../../../outside");

        for (String way :
            List.of(
                outside.toString(),
                "../outside",
                "/../outside",
                TMP + "/../../../../outside",
                TMP + "/absolute",
                TMP + "/relative",
                TMP + "/planted")) {
          Pipe pull = client.open("sync:");
          pull.write(sync("RECV", bytes(way + "/secret")));
          assertThat(status(pull)).as(way).startsWith("FAIL");
          assertThat(client.call("shell:cat " + way + "/secret")).doesNotContain("of the host");
          push(client.open("sync:"), way + "/new", FILE, "x");
          client.call("shell:rm " + way + "/secret");
        }
        Pipe state = client.open("sync:");
        state.write(sync("STAT", bytes("/.pmsim")));
        assertThat(state.read(16)).isEqualTo(Arrays.copyOf(bytes("STAT"), 16));
      }
    }
    assertThat(outside.toFile().list()).containsExactly("secret");
    assertThat(secret).hasContent("of the host");
    assertThat(dir.toFile().list()).containsExactlyInAnyOrder("device", "outside");
  }

  static String push(Pipe sync, String path, int mode, String content) throws IOException {
    sync.write(sync("SEND", bytes(path + "," + mode)));
    sync.write(sync("DATA", bytes(content)));
    sync.write(sync("DONE", new byte[0]));
    return status(sync);
  }

  private static ByteBuffer statV2(Pipe sync, String id, String path) throws IOException {
    sync.write(sync(id, bytes(path)));
    return littleEndian(sync.read(72));
  }

  private static String reply(int api, byte[]... messages) throws IOException {
    try (Served served = Served.at(api);
        WireClient client = served.connect()) {
      Pipe sync = client.open("sync:");
      for (byte[] message : messages) {
        sync.write(message);
      }
      return status(sync);
    }
  }

  static String status(Pipe sync) throws IOException {
    return sync.readText(4) + " " + sync.readText(sync.readInt());
  }
}
