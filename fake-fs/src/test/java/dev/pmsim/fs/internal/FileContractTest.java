package dev.pmsim.fs.internal;

import static dev.pmsim.fs.internal.Stores.APP;
import static dev.pmsim.fs.internal.Stores.NOW;
import static dev.pmsim.fs.internal.Stores.SYSTEM;
import static dev.pmsim.fs.internal.Stores.assertFails;
import static dev.pmsim.fs.internal.Stores.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class FileContractTest extends StoreContract {
  @Test
  void aFileHasItsContentOwnerAndTheClocksTime() throws IOException {
    files.write("/data/a", bytes("hello"), APP);

    FileStat stat = files.stat("/data/a");
    assertThat(stat).hasToString("/data/a u0_a12:u0_a12 0640 5 bytes");
    assertThat(stat.mtime()).isEqualTo(NOW);
    assertThat(stat.isForeign()).isFalse();
    assertThat(files.readText("/data/a")).isEqualTo("hello");
    assertThat(Files.readString(files.contentOf("/data/a"))).isEqualTo("hello");
  }

  @Test
  void withoutAnOwnerAFileKeepsItsOwnOrTakesItsDirectorysUnderData() throws IOException {
    files.write("/data/old", bytes("1"), APP);
    files.write("/data/old", "2");
    files.write("/data/new", "3");
    files.write("/top", "4");
    files.symlink("old", "/data/link");

    assertThat(files.stat("/data/link").ownership()).isEqualTo(SYSTEM.withMode(0777));
    assertThat(files.stat("/data/old").ownership()).isEqualTo(APP);
    assertThat(files.stat("/data/new").ownership()).isEqualTo(SYSTEM.withMode(0644));
    assertThat(files.stat("/top").ownership()).isEqualTo(new Ownership(0, 0, 0644));
  }

  @Test
  void ownerModeAndTimeChangeOneByOne() throws IOException {
    files.write("/data/a", bytes("x"), APP);
    files.chmod("/data/a", 02771);
    files.chown("/data/a", 1000, 2001);
    files.setMtime("/data/a", Instant.ofEpochMilli(1234));

    assertThat(files.stat("/data/a").ownership()).hasToString("system:cache 02771");
    assertThat(files.stat("/data/a").mtime()).isEqualTo(Instant.ofEpochMilli(1234));
  }

  @Test
  void namesInAnyScriptAreListedInOrder() throws IOException {
    List<String> names = List.of("B", "a b", "a%41+", "line\nbreak", "é", "应用", "\uD83D\uDE00");
    for (String name : names) {
      files.write("/data/" + name, name);
    }

    assertThat(files.list("/data")).isEqualTo(names);
    for (String name : names) {
      assertThat(files.readText("/data/" + name)).isEqualTo(name);
    }
  }

  @Test
  void failuresHaveLinuxsErrno() throws IOException {
    files.mkdirs("/data/dir/sub");
    files.write("/data/file", "x");

    assertFails(Errno.ENOENT, () -> files.readBytes("/data/none"));
    assertFails(Errno.ENOENT, () -> files.write("/data/none/a", "x"));
    assertFails(Errno.ENOTDIR, () -> files.write("/data/file/a", "x"));
    assertFails(Errno.ENOTDIR, () -> files.list("/data/file"));
    assertFails(Errno.EISDIR, () -> files.write("/data/dir", "x"));
    assertFails(Errno.EISDIR, () -> files.readBytes("/data/dir"));
    assertFails(Errno.EEXIST, () -> files.mkdir("/data/dir", SYSTEM));
    assertFails(Errno.EEXIST, () -> files.mkdirs("/data/file"));
    assertFails(Errno.ENOTEMPTY, () -> files.delete("/data/dir"));
    assertFails(Errno.EBUSY, () -> files.deleteTree("/"));
    assertFails(Errno.ENAMETOOLONG, () -> files.write("/data/" + "é".repeat(128), "x"));
    assertFails(Errno.EINVAL, () -> files.stat("data"));
    assertFails(Errno.EINVAL, () -> files.stat("/data/a\0b"));
    assertThatThrownBy(() -> files.stat("/data/none"))
        .hasMessage("/data/none: No such file or directory");
  }

  @Test
  void aPathThatEndsInADotRemovesNothing() throws IOException {
    files.mkdirs("/data/a/b");

    assertFails(Errno.EINVAL, () -> files.deleteTree("/data/a/b/.."));
    assertFails(Errno.EINVAL, () -> files.deleteTree("/data/a/./"));
    assertFails(Errno.EINVAL, () -> files.rename("/data/a/b/..", "/data/c"));
    assertThat(files.isDirectory("/data/a/b")).isTrue();
  }

  @Test
  void aRenamedTreeKeepsItsOwnersAndLinks() throws IOException {
    files.mkdirs("/data/a/b", APP);
    files.write("/data/target", "t");
    files.symlink("/data/target", "/data/a/b/link", APP);
    files.mkdirs("/data/deep/er");

    files.rename("/data/a", "/data/deep/er/c");

    assertThat(files.exists("/data/a")).isFalse();
    assertThat(files.stat("/data/deep/er/c/b").ownership()).isEqualTo(APP);
    assertThat(files.stat("/data/deep/er/c/b/link").linkTarget()).contains("/data/target");
    assertThat(files.readText("/data/deep/er/c/b/link")).isEqualTo("t");
  }

  @Test
  void renameReplacesOnlyItsLike() throws IOException {
    files.write("/data/a", bytes("new"), APP);
    files.write("/data/b", "old");
    files.mkdirs("/data/full/x");
    files.mkdirs("/data/empty");

    assertFails(Errno.EISDIR, () -> files.rename("/data/a", "/data/empty"));
    assertFails(Errno.ENOTDIR, () -> files.rename("/data/empty", "/data/a"));
    assertFails(Errno.ENOTEMPTY, () -> files.rename("/data/empty", "/data/full"));
    assertFails(Errno.EINVAL, () -> files.rename("/data/full", "/data/full/x/y"));
    files.rename("/data/a", "/data/b");
    files.rename("/data/full", "/data/empty");

    assertThat(files.readText("/data/b")).isEqualTo("new");
    assertThat(files.stat("/data/b").ownership()).isEqualTo(APP);
    assertThat(files.list("/data/empty")).containsExactly("x");
  }

  @Test
  void anOpenFileFollowsARenameAndIsNotBroughtBackAfterADelete() throws IOException {
    try (OutputStream moved = files.openWrite("/data/a", APP);
        OutputStream deleted = files.openWrite("/data/gone", APP)) {
      files.rename("/data/a", "/data/b");
      files.delete("/data/gone");
      moved.write(bytes("late"));
      deleted.write(bytes("late"));
    }

    assertThat(files.list("/data")).containsExactly("b");
    assertThat(files.readText("/data/b")).isEqualTo("late");
  }

  @Test
  void aChangeToOneOfTwoLinkedNamesLeavesTheOther() throws IOException {
    files.write("/data/a", bytes("one"), APP);
    files.link("/data/a", "/data/b");
    files.link("/data/a", "/data/c");
    try (OutputStream out = files.openAppend("/data/b", SYSTEM)) {
      out.write(bytes("+two"));
    }
    files.write("/data/c", "three");

    assertThat(files.readText("/data/a")).isEqualTo("one");
    assertThat(files.readText("/data/b")).isEqualTo("one+two");
    assertThat(files.stat("/data/b").ownership()).isEqualTo(APP);
  }

  @Test
  void aCopyOntoItselfLosesNothing() throws IOException {
    byte[] large = new byte[600_000];
    new Random(1).nextBytes(large);
    files.write("/data/a", large);

    files.copy("/data/a", "/data/a", APP);

    assertThat(files.readBytes("/data/a")).isEqualTo(large);
  }

  @Test
  void deleteTreeDoesNotFollowLinks() throws IOException {
    files.mkdirs("/data/keep");
    files.write("/data/keep/a", "x");
    files.mkdirs("/data/tree");
    files.symlink("/data/keep", "/data/tree/link", APP);

    assertThat(files.treeSize("/data/tree")).isZero();
    assertThat(files.deleteTree("/data/tree")).isTrue();
    assertThat(files.deleteTree("/data/tree")).isFalse();
    assertThat(files.list("/data/keep")).containsExactly("a");
  }

  @Test
  void aPathThroughADirectoryThatHasGoneIsResolvedAnew() throws IOException {
    files.mkdirs("/data/other/sub");
    files.write("/data/other/sub/a", "other");
    List<ThrowingCallable> removals =
        List.of(
            () -> files.rename("/data/d", "/data/moved"),
            () -> files.deleteTree("/data/d"),
            () -> files.moveToTrash("/data/d"));

    try (FileStore.Sweep unused = files.beginSweep()) {
      for (ThrowingCallable removal : removals) {
        files.mkdirs("/data/d/sub");
        files.write("/data/d/sub/a", "own");
        assertThatCode(removal).doesNotThrowAnyException();
        Stores.assertFails(Errno.ENOENT, () -> files.write("/data/d/sub/b", "new"));

        files.symlink("/data/other", "/data/d");
        assertThat(files.realPath("/data/d/sub/a")).isEqualTo("/data/other/sub/a");
        files.delete("/data/d");
      }
    }
  }

  @Test
  void theTrashKeepsEachThingOfOneName() throws IOException {
    files.write("/data/a", "first");
    assertThat(files.copyToTrash("/data/a")).isEqualTo(".pmsim/trash/1/data/a");
    files.write("/data/a", "second");
    assertThat(files.moveToTrash("/data/a")).isEqualTo(".pmsim/trash/2/data/a");

    assertThat(files.exists("/data/a")).isFalse();
    assertThat(files.state().read("trash/1/data/a")).isEqualTo(bytes("first"));
    assertThat(files.state().read("trash/2/data/a")).isEqualTo(bytes("second"));
  }

  @Test
  void privateStateIsKeptByName() throws IOException {
    files.state().write("cache/b", bytes("2"));
    files.state().write("cache/a", bytes("1"));
    files.state().write("other", bytes("3"));
    files.state().delete("cache/b");
    files.state().delete("never");

    assertThat(files.state().list("cache/")).containsExactly("cache/a");
    assertThat(files.state().list("")).containsExactly("cache/a", "other");
    assertThat(files.state().read("cache/b")).isNull();
  }

  @Test
  void aClosedStoreSaysSo() {
    files.close();

    assertThatThrownBy(() -> files.exists("/data")).hasMessageContaining("has been closed");
  }
}
