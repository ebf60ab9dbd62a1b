package dev.pmsim.fs.internal;

import static dev.pmsim.fs.internal.Stores.APP;
import static dev.pmsim.fs.internal.Stores.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.Errno;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MountContractTest extends StoreContract {
  @Test
  void aReadOnlyMountRefusesEveryChangeEvenThroughALink() throws IOException {
    files.mounts().mountReadOnly("/system");
    files.image().mkdirs("/system/app");
    files.image().write("/system/app/A.apk", "a");
    files.write("/data/b", "b");
    files.symlink("/system/app", "/data/link", APP);
    Snapshot before = files.snapshot();

    for (String app : List.of("/system/app", "/data/link", "/data/../system/app")) {
      assertFails(Errno.EROFS, () -> files.write(app + "/A.apk", "x"));
      assertFails(Errno.EROFS, () -> files.openAppend(app + "/A.apk", APP));
      assertFails(Errno.EROFS, () -> files.mkdirs(app + "/new"));
      assertFails(Errno.EROFS, () -> files.symlink("x", app + "/new", APP));
      assertFails(Errno.EROFS, () -> files.link("/data/b", app + "/new"));
      assertFails(Errno.EROFS, () -> files.rename("/data/b", app + "/new"));
      assertFails(Errno.EROFS, () -> files.rename(app + "/A.apk", "/data/new"));
      assertFails(Errno.EROFS, () -> files.deleteTree(app + "/A.apk"));
      assertFails(Errno.EROFS, () -> files.moveToTrash(app + "/A.apk"));
      assertFails(Errno.EROFS, () -> files.chmod(app + "/A.apk", 0777));
    }

    assertThat(before.changesTo(files.snapshot())).isEmpty();
    assertThat(files.mounts().isReadOnly("/system_ext")).isFalse();
  }

  @Test
  void aVolumeCountsItsBytesAndFillsUp() throws IOException {
    files.write("/data/a", new byte[30]);
    Volume data = files.mounts().addVolume("data", 100, "/data");
    assertThat(data.free()).isEqualTo(70);

    files.write("/data/b", new byte[70]);
    assertFails(Errno.ENOSPC, () -> files.write("/data/c", new byte[1]));
    assertFails(Errno.ENOSPC, () -> files.link("/data/a", "/data/d"));
    files.rename("/data/a", "/data/b");
    assertThat(data.used()).isEqualTo(30);
    files.moveToTrash("/data/b");
    assertThat(data.used()).isZero();
  }

  @Test
  void nothingIsRenamedAcrossVolumesAndNoMountPointGoes() throws IOException {
    files.mkdirs("/mnt/sdcard");
    files.mounts().addVolume("sd", 100, "/mnt/sdcard");
    files.write("/data/a", "a");

    assertFails(Errno.EXDEV, () -> files.rename("/data/a", "/mnt/sdcard/a"));
    assertFails(Errno.EBUSY, () -> files.deleteTree("/mnt"));
  }

  @Test
  void anEjectedCardLooksEmptyAndComesBackWhole() throws IOException {
    files.mkdirs("/sd");
    Volume card = files.mounts().addVolume("sd", 100, "/sd");
    files.write("/sd/a", "a");

    card.setMounted(false);
    assertThat(files.list("/sd")).isEmpty();
    assertThat(files.exists("/sd/a")).isFalse();
    assertThat(card.free()).isZero();
    assertFails(Errno.EROFS, () -> files.write("/sd/a", "b"));

    card.setMounted(true);
    assertThat(files.readText("/sd/a")).isEqualTo("a");
  }

  @Test
  void accessFollowsUnixRulesOnTheWayAndAtTheEnd() throws IOException {
    Access app = new Access(10_012, Set.of(10_012));
    Access shell = new Access(2000, Set.of(2000));
    files.mkdirs("/data/private/sub", APP.withMode(0700));
    files.write("/data/private/sub/a", new byte[1], APP.withMode(0666));
    files.symlink("/data/private/sub/a", "/data/link", APP);
    files.mkdir("/data/tmp", new Ownership(0, 0, 01777));
    files.write("/data/tmp/apps", new byte[1], APP);

    app.checkWrite(files, "/data/link");
    shell.checkWrite(files, "/data/tmp/new");
    assertFails(Errno.EACCES, () -> shell.checkRead(files, "/data/link"));
    assertFails(Errno.EACCES, () -> shell.checkReach(files, "/data/private/none"));
    assertFails(Errno.EACCES, () -> shell.checkRead(files, "/data"));
    assertFails(Errno.EPERM, () -> shell.checkChangeEntry(files, "/data/tmp/apps"));
  }
}
