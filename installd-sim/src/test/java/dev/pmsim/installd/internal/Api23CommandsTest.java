package dev.pmsim.installd.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.Volume;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Api23CommandsTest extends DaemonFixture {
  private static final String CODE = "/data/app/a.b-1";
  private static final String APK = CODE + "/base.apk";

  @BeforeEach
  void installOneApp() throws IOException {
    start(23);
    succeeds("install ! a.b 10001 10001 default");
    put(APK, DexFiles.apk());
  }

  @Test
  void installMakesNoLibAndHidesItsErrno() throws IOException {
    assertThat(owner("/data/data/a.b")).isEqualTo("u0_a1:u0_a1 0751");
    assertThat(files.list("/data/data/a.b")).isEmpty();
    refused("install ! a.b 10001 10001 default", "-1");
  }

  @Test
  void aUserComesAndGoes() throws IOException {
    succeeds("mkuserconfig 10");
    succeeds("mkuserdata ! a.b 1010001 10 default");
    refused("mkuserdata ! a.b 1010001 10 default", "-17");
    assertThat(owner("/data/user/10/a.b")).isEqualTo("u10_a1:u10_a1 0751");
    assertThat(owner("/data/misc/user/10")).isEqualTo("u10_system:u10_everybody 0750");

    succeeds("rmuser ! 10");

    assertThat(files.exists("/data/user/10") || files.exists("/data/misc/user/10")).isFalse();
    assertThat(files.exists("/data/data/a.b")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "install c.d 0 10002 10002",
        "install ! c.d 999 999 default",
        "remove ! a.b -1",
        "rmuser ! 0",
        "rmuser ! junk",
        "rename a.b ../app/x",
        "fixuid ! a.b 10002 10002",
        "rmpackagedir /data/app/",
        "rmpackagedir /data/app/.",
        "rmpackagedir /data/data/a.b",
        "rmpackagedir /data/app/../data",
        "createoatdir /data/app/a.b-1/oat ../../x",
        "createoatdir /data/data/a.b/oat arm",
        "linkfile ../../data/a.b/x /data/app/a.b-1 /data/app/a.b-1",
        "linkfile base.apk /data/app/a.b-1 /data/data/a.b",
        "dexopt /data/app/a.b-1/base.apk 50001 1 a.b ../.. 1 0 0 ! 1",
        "dexopt /data/app/a.b-1/base.apk 50001 1 a.b arm 1 0 0 /data/data/a.b 1",
        "dexopt /data/app/a.b-1/base.apk 50001 1 a.b arm 3 0 0 ! 1",
        "cpcompleteapp ! card a.b .. 10001 default",
        "markbootcomplete arm",
        "idmap /data/app/a.b-1/base.apk /vendor/overlay/o.apk 10001",
        "protect a.b-1 10001",
        "create_app_data ! c.d 0 3 10002 default 23"
      })
  void badArgumentsChangeNothing(String request) throws IOException {
    refused(request, "-1");
    succeeds("ping");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "remove ! .. 0",
        "remove !  0",
        "remove .. a.b 0",
        "install ! c/d 10002 10002 default",
        "dexopt /data/app/a.b-1/base.apk 50001 1 a.b arm 9 0 0 ! 1"
      })
  void aFailedAssertionAbortsTheDaemonAndInitRestartsIt(String request) throws IOException {
    refused(request, null);

    reconnect();
    succeeds("ping");
  }

  @Test
  void dexoptWritesIntoTheOatDirectory() throws IOException {
    succeeds("createoatdir " + CODE + "/oat arm64");
    succeeds("dexopt " + APK + " 50001 1 a.b arm64 1 0 0 " + CODE + "/oat 1");

    assertThat(owner(CODE + "/oat")).isEqualTo("system:install 0771");
    assertThat(owner(CODE + "/oat/arm64")).isEqualTo("system:install 0771");
    assertThat(owner(CODE + "/oat/arm64/base.odex")).isEqualTo("system:all_a1 0644");
    succeeds("rmpackagedir " + CODE);
    assertThat(files.list("/data/app")).isEmpty();
  }

  @Test
  void aSystemAppIsCompiledIntoTheCacheOfItsInstructionSet() throws IOException {
    put("/system/app/A/A.apk", DexFiles.apk());

    succeeds("dexopt /system/app/A/A.apk 50001 1 * arm 1 0 0 ! 0");
    assertThat(files.list("/data/dalvik-cache/arm"))
        .containsExactly("system@app@A@A.apk@classes.dex");
    put("/data/dalvik-cache/arm/.booting", new byte[0]);
    succeeds("markbootcomplete arm");
    succeeds("rmdex /system/app/A/A.apk arm");

    assertThat(files.list("/data/dalvik-cache/arm")).isEmpty();
  }

  @Test
  void movedexStaysInItsInstructionSet() throws IOException {
    succeeds("dexopt " + APK + " 50001 1 a.b arm 1 0 0 ! 1");
    succeeds("movedex " + APK + " /data/app/a.b-2/base.apk arm");

    assertThat(files.list("/data/dalvik-cache/arm"))
        .containsExactly("data@app@a.b-2@base.apk@classes.dex");
  }

  @Test
  void rmuserdataTakesTheLibLinkButNotItsTarget() throws IOException {
    put(CODE + "/lib/arm/x.so", new byte[1]);
    succeeds("linklib ! a.b " + CODE + "/lib/arm 0");
    assertThat(files.exists("/data/data/a.b/lib/x.so")).isTrue();
    succeeds("rmcodecache ! a.b 0");
    refused("rmcache ! a.b 0", "-2");

    succeeds("rmuserdata ! a.b 0");

    assertThat(files.list("/data/data/a.b")).isEmpty();
    assertThat(files.exists(CODE + "/lib/arm/x.so")).isTrue();
  }

  @Test
  void fixuidHandsOverOnlyWhatRootOwns() throws IOException {
    files.setOwnership("/data/data/a.b", new Ownership(0, 0, 0700));

    succeeds("fixuid ! a.b 10002 10002");

    assertThat(owner("/data/data/a.b")).isEqualTo("u0_a2:u0_a2 0751");
  }

  @Test
  void freecacheDeletesTheOldestFilesFirst() throws IOException {
    put("/data/data/a.b/cache/new", new byte[100]);
    put("/data/data/a.b/cache/old", new byte[100]);
    files.setMtime("/data/data/a.b/cache/new", Instant.ofEpochSecond(5));
    Volume data = files.mounts().addVolume("data", 0, "/data");
    data.setCapacity(data.used());

    succeeds("freecache ! 100");

    assertThat(files.list("/data/data/a.b/cache")).containsExactly("new");
  }

  @Test
  void getsizeHasFourNumbersAndCanCoverEveryUser() throws IOException {
    succeeds("mkuserdata ! a.b 1010001 10 default");
    put("/data/data/a.b/f", new byte[1]);
    put("/data/user/10/a.b/f", new byte[1]);

    assertThat(client.send("getsize ! a.b 0 " + APK + " ! ! ! arm")).isEqualTo("0 4096 4096 0 0");
    assertThat(client.send("getsize ! a.b -1 " + APK + " ! ! ! arm")).isEqualTo("0 4096 8192 0 0");
  }

  @Test
  void linkfileSharesAnApkWithAStage() throws IOException {
    files.mkdirs("/data/app/vmdl1.tmp");

    succeeds("linkfile base.apk " + CODE + " /data/app/vmdl1.tmp");

    assertThat(files.readBytes("/data/app/vmdl1.tmp/base.apk")).isEqualTo(files.readBytes(APK));
  }

  @Test
  void cpcompleteappCopiesCodeAndDataOrNothing() throws IOException {
    files.mkdirs("/mnt/expand/card/app");
    files.mkdirs("/mnt/expand/card/user/0");
    put("/data/data/a.b/f", new byte[1]);
    String request = "cpcompleteapp ! card a.b a.b-1 10001 default";

    files.faults().failWrite(6);
    refused(request, "-1");
    succeeds(request);

    assertThat(files.readBytes("/mnt/expand/card/app/a.b-1/base.apk"))
        .isEqualTo(files.readBytes(APK));
    assertThat(owner("/mnt/expand/card/user/0/a.b/f")).isEqualTo("u0_a1:u0_a1 0644");
  }
}
