package dev.pmsim.installd.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.internal.Volume;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class Api10CommandsTest extends DaemonFixture {
  private static final String APK = "/data/app/a.b-1.apk";
  private static final String DEX = "/data/dalvik-cache/data@app@a.b-1.apk@classes.dex";

  @BeforeEach
  void installOneApp() throws IOException {
    start(10);
    succeeds("install a.b 0 10001 10001");
    put(APK, DexFiles.apk());
  }

  @Test
  void installMakesTheDataDirectoryOnce() throws IOException {
    assertThat(owner("/data/data/a.b")).isEqualTo("u0_a1:u0_a1 0751");
    assertThat(owner("/data/data/a.b/lib")).isEqualTo("system:system 0755");
    refused("install a.b 0 10002 10002", "-17");

    succeeds("install a.b 1 10001 10001");
    assertThat(files.list("/data/secure/data")).containsExactly("a.b");
  }

  @Test
  void anInstallThatCannotFinishLeavesNothing() throws IOException {
    files.faults().failWrite(2);

    refused("install c.d 0 10002 10002", "-28");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "install c.d 0 999 10002",
        "install c.d 0 10002 0",
        "install c.d 0 10002",
        "install ../c 0 10002 10002",
        "install .c 0 10002 10002",
        "install c. 0 10002 10002",
        "install c..d 0 10002 10002",
        "install c/d 0 10002 10002",
        "install é 0 10002 10002",
        "remove  0",
        "remove .. 0",
        "rename a.b ../app/x 0",
        "protect ../app/a.b-1 10001",
        "rmdex /data/data/a.b/x.apk",
        "rmdex /data/app/../app/a.b-1.apk",
        "movedex /data/app/a.b-1.apk /data/app/sub/x.apk",
        "movedex /data/app/a.b-1.apk /data/app/.x.apk",
        "movedex /data/app/a.b-1.apk /system/app/x.apk",
        "dexopt data/app/a.b-1.apk 10001 1",
        "linklib /data/data/a.b/.. /x",
        "mkuserdata c.d 110002 1",
        "createoatdir /data/app/a/oat arm"
      })
  void badArgumentsChangeNothing(String request) throws IOException {
    succeeds("dexopt " + APK + " 10001 1");

    refused(request, "-1");
    succeeds("ping");
  }

  @Test
  void aNameHasAtMost128Characters() throws IOException {
    succeeds("install " + "a".repeat(128) + " 0 10002 10002");
    refused("install " + "a".repeat(129) + " 0 10002 10002", "-1");
  }

  @Test
  void dexoptWritesAStandInThatCanBeMovedAndRemoved() throws IOException {
    files.setMtime(APK, Instant.ofEpochSecond(77));

    succeeds("dexopt " + APK + " 10001 1");
    assertThat(owner(DEX)).isEqualTo("system:u0_a1 0644");
    assertThat(files.stat(DEX).mtime()).isEqualTo(Instant.ofEpochSecond(77));
    assertThat(files.readText(DEX)).contains("stand-in", "dex-checksum 0000cafe");
    succeeds("dexopt " + APK + " 10001 0");
    assertThat(owner(DEX)).isEqualTo("system:u0_a1 0640");

    succeeds("movedex " + APK + " /mnt/asec/a.b-2/pkg.apk");
    assertThat(files.list("/data/dalvik-cache"))
        .containsExactly("mnt@asec@a.b-2@pkg.apk@classes.dex");
    succeeds("rmdex /mnt/asec/a.b-2/pkg.apk");
    refused("rmdex /mnt/asec/a.b-2/pkg.apk", "-1");
  }

  static Stream<byte[]> badApks() throws IOException {
    byte[] bigEndian = DexFiles.dex("035");
    bigEndian[40] = 0x12;
    byte[] cutShort = DexFiles.dex("035");
    cutShort[33] = 1;
    return Stream.of(
        new byte[0],
        Arrays.copyOf(DexFiles.apk(), 100),
        DexFiles.zip("other.dex", DexFiles.dex("035")),
        DexFiles.zip("classes.dex", new byte[0x70]),
        DexFiles.zip("classes.dex", Arrays.copyOf(DexFiles.dex("035"), 0x6f)),
        DexFiles.zip("classes.dex", DexFiles.dex("039")),
        DexFiles.zip("classes.dex", bigEndian),
        DexFiles.zip("classes.dex", cutShort));
  }

  @ParameterizedTest
  @MethodSource("badApks")
  void aFailedDexoptRemovesTheCacheFile(byte[] apk) throws IOException {
    succeeds("dexopt " + APK + " 10001 1");
    put(APK, apk);

    assertThat(client.send("dexopt " + APK + " 10001 1")).isEqualTo("-1");
    assertThat(files.exists(DEX)).isFalse();
  }

  @Test
  void anApkWithAnOdexIsLeftAlone() throws IOException {
    put("/system/app/A.apk", new byte[0]);
    put("/system/app/A.odex", new byte[0]);

    refused("dexopt /system/app/A.apk 10001 1", "0");
  }

  @Test
  void cacheDataAndDirectoryGoInTurn() throws IOException {
    put("/data/data/a.b/cache/sub/c", new byte[1]);
    put("/data/data/a.b/files/f", new byte[1]);

    succeeds("rmcache a.b 0");
    assertThat(files.list("/data/data/a.b/cache")).isEmpty();
    assertThat(files.exists("/data/data/a.b/files/f")).isTrue();
    succeeds("rmuserdata a.b 0");
    assertThat(files.list("/data/data/a.b")).containsExactly("lib");
    succeeds("rename a.b c.d 0");
    refused("rename a.b c.d 0", "-2");
    succeeds("remove c.d 0");
    assertThat(files.list("/data/data")).isEmpty();
  }

  @Test
  void aCacheThatIsALinkIsNotEmptied() throws IOException {
    files.symlink("/data/app", "/data/data/a.b/cache", SYSTEM);
    files.mounts().addVolume("data", 0, "/data");

    refused("rmcache a.b 0", "-20");
    refused("freecache 1", "-1");
  }

  @Test
  void freecacheEmptiesWholeCachesUntilThereIsRoom() throws IOException {
    for (String file : List.of("a.b/cache/1", "a.b/cache/2", "c.d/cache/1")) {
      put("/data/data/" + file, new byte[100]);
    }
    Volume data = files.mounts().addVolume("data", 0, "/data");
    data.setCapacity(data.used());

    succeeds("freecache 50");
    assertThat(data.free()).isEqualTo(200);
    assertThat(client.send("freecache 301")).isEqualTo("-1");
    assertThat(data.free()).isEqualTo(300);
  }

  @Test
  void protectGivesALockedApkToItsApp() throws IOException {
    put("/data/app-private/a.b-1.apk", new byte[1]);

    refused("protect a.b-1 999", "-1");
    succeeds("protect a.b-1 10001");

    assertThat(owner("/data/app-private/a.b-1.apk")).isEqualTo("system:u0_a1 0640");
  }

  @Test
  void sizesAreRoundedUpToBlocks() throws IOException {
    succeeds("dexopt " + APK + " 10001 1");
    put("/data/data/a.b/lib/x.so", new byte[1]);
    put("/data/data/a.b/files/f", new byte[4097]);
    put("/data/data/a.b/cache/c", new byte[4096]);
    put("/system/app/A.apk", new byte[1]);

    assertThat(client.send("getsize a.b " + APK + " ! 0")).isEqualTo("0 12288 8192 4096");
    assertThat(client.send("getsize c.d /system/app/A.apk ! 0")).isEqualTo("0 0 0 0");
  }

  @Test
  void libBecomesALinkAndADirectoryAgain() throws IOException {
    put("/mnt/asec/a.b-1/lib/x.so", new byte[1]);

    succeeds("linklib /data/data/a.b /mnt/asec/a.b-1/lib");
    assertThat(files.list("/data/data/a.b/lib")).containsExactly("x.so");
    succeeds("unlinklib /data/data/a.b");

    assertThat(files.list("/data/data/a.b/lib")).isEmpty();
    assertThat(files.exists("/mnt/asec/a.b-1/lib/x.so")).isTrue();
    refused("linklib /data/data /mnt/asec/a.b-1/lib", "-1");

    files.delete("/data/data/a.b/lib");
    succeeds("linklib /data/data/a.b /mnt/asec/a.b-1/lib");
  }

  @Test
  void movefilesFollowsTheUpdateScripts() throws IOException {
    succeeds("install c.d 0 10002 10002");
    put("/data/data/a.b/databases/db", new byte[1]);
    put(
        "/system/etc/updatecmds/ota",
        "# moved\nc.d:a.b\n  databases\n  ../../app/a.b-1.apk\n".getBytes(UTF_8));

    succeeds("movefiles");

    assertThat(owner("/data/data/c.d/databases/db")).isEqualTo("u0_a2:u0_a2 0644");
    assertThat(files.exists("/data/data/a.b/databases/db")).isFalse();
    assertThat(files.exists(APK)).isTrue();
  }
}
