package dev.pmsim.fs.internal;

import static dev.pmsim.fs.internal.Stores.APP;
import static dev.pmsim.fs.internal.Stores.CLOCK;
import static dev.pmsim.fs.internal.Stores.NOW;
import static dev.pmsim.fs.internal.Stores.SYSTEM;
import static dev.pmsim.fs.internal.Stores.assertFails;
import static dev.pmsim.fs.internal.Stores.bytes;
import static dev.pmsim.fs.internal.Stores.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a root on the host does: persist, and share its files with people. */
class HostRootTest {
  @TempDir Path temp;
  private Path root;

  @BeforeEach
  void makeRoot() throws IOException {
    root = temp.resolve("root");
    try (FileStore files = Stores.create(root)) {
      files.mkdir("/data/app", SYSTEM);
      files.write("/data/app/a.apk", bytes("a"), APP);
      files.symlink("/data/app", "/data/link", APP);
    }
  }

  @Test
  void ownersModesAndTimesPersistEvenWhenTheRootMoves() throws IOException {
    try (FileStore files = open(Files.move(root, temp.resolve("moved root")))) {
      FileStat apk = files.stat("/data/link/a.apk");

      assertThat(apk.ownership()).isEqualTo(APP);
      assertThat(apk.mtime()).isEqualTo(NOW);
      assertThat(apk.isForeign()).isFalse();
    }
  }

  @Test
  void peopleSeePlainFilesAndLinksThatStayInside() throws IOException {
    try (FileStore files = open(root)) {
      files.symlink("../../../..", "/data/app/up", APP);
      files.rename("/data/app/up", "/up");
    }

    assertThat(root.resolve("data/link/a.apk")).hasContent("a");
    assertThat(root.resolve("up").toRealPath()).isEqualTo(root.toRealPath());
  }

  @Test
  void whatAPersonAddsOrReplacesIsForeign() throws IOException {
    Files.writeString(root.resolve("data/app/a.apk"), "replaced");
    Files.writeString(root.resolve("data/app/b.apk"), "added");

    try (FileStore files = open(root)) {
      files.rename("/data/app/b.apk", "/b.apk");

      assertThat(files.stat("/data/app/a.apk").isForeign()).isTrue();
      assertThat(files.stat("/data/app/a.apk").ownership()).isEqualTo(APP);
      assertThat(files.stat("/b.apk").isForeign()).isTrue();
      assertThat(files.stat("/b.apk").ownership()).isEqualTo(SYSTEM.withMode(0644));
    }
  }

  @Test
  void linksThatAPersonMadeDoNotLeadOut() throws IOException {
    Path outside = Files.createDirectory(temp.resolve("outside"));
    Path secret = Files.writeString(outside.resolve("secret"), "untouched");
    Files.createSymbolicLink(root.resolve("data/absolute"), outside);
    Files.createSymbolicLink(root.resolve("data/relative"), Path.of("../../outside"));
    Files.createLink(root.resolve("data/hard"), secret);
    Files.createLink(root.resolve("data/hard2"), secret);

    try (FileStore files = open(root)) {
      for (String link : List.of("/data/absolute", "/data/relative")) {
        assertFails(Errno.ENOENT, () -> files.readBytes(link + "/secret"));
        assertFails(Errno.ENOENT, () -> files.write(link + "/new", "x"));
        files.deleteTree(link);
      }
      files.write("/data/hard", "x");
      try (OutputStream out = files.openAppend("/data/hard2", APP)) {
        out.write('x');
      }
    }

    assertThat(outside.toFile().list()).containsExactly("secret");
    assertThat(secret).hasContent("untouched");
  }

  @Test
  void linksInThePrivateDirectoryDoNotLeadOut() throws IOException {
    Path outside = Files.createDirectory(temp.resolve("outside"));
    Files.writeString(outside.resolve("secret"), "untouched");
    Files.createSymbolicLink(root.resolve(".pmsim/cache"), outside);
    Files.createSymbolicLink(root.resolve(".pmsim/trash"), outside);
    Map<String, String> before = Stores.describeHost(outside);

    try (FileStore files = open(root)) {
      assertFails(Errno.ENOTDIR, () -> files.state().read("cache/secret"));
      assertFails(Errno.ENOTDIR, () -> files.state().write("cache/secret", bytes("x")));
      assertFails(Errno.ENOTDIR, () -> files.state().delete("cache/secret"));
      assertFails(Errno.ENOTDIR, () -> files.moveToTrash("/data/app/a.apk"));
    }

    assertThat(Stores.describeHost(outside)).isEqualTo(before);
  }

  @Test
  void aJournalCutAtAnyByteLeavesAUsableRoot() throws IOException {
    Path journal = root.resolve(".pmsim/owners");
    byte[] whole = Files.readAllBytes(journal);

    for (int length = 0; length <= whole.length; length++) {
      Files.write(journal, Arrays.copyOf(whole, length));
      try (FileStore files = open(root)) {
        assertThat(files.readText("/data/link/a.apk")).isEqualTo("a");
        files.chown("/data/app", length, length);
      }
      try (FileStore files = open(root)) {
        assertThat(files.stat("/data/app").uid()).isEqualTo(length);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKillDuringARenameLosesNoOwner(boolean moved) throws IOException {
    Files.write(
        root.resolve(".pmsim/owners"),
        new JournalEntry(JournalEntry.Op.WILL_MOVE, false, "/data/app", "/data/new", null).encode(),
        StandardOpenOption.APPEND);
    if (moved) {
      Files.move(root.resolve("data/app"), root.resolve("data/new"));
    }

    try (FileStore files = open(root)) {
      assertThat(files.stat(moved ? "/data/new/a.apk" : "/data/app/a.apk").ownership())
          .isEqualTo(APP);
    }
  }

  @Test
  void theJournalDoesNotGrowWithoutEnd() throws IOException {
    try (FileStore files = open(root)) {
      for (int uid = 1; uid <= 5000; uid++) {
        files.chown("/data/app", uid, uid);
      }
    }

    assertThat(Files.size(root.resolve(".pmsim/owners"))).isLessThan(100_000);
    try (FileStore files = open(root)) {
      assertThat(files.stat("/data/app").uid()).isEqualTo(5000);
      assertThat(files.stat("/data/app/a.apk").ownership()).isEqualTo(APP);
    }
  }

  @Test
  void anInterruptDoesNotBreakTheStore() throws IOException {
    try (FileStore files = open(root)) {
      Thread.currentThread().interrupt();
      files.write("/data/b", "b");
      files.state().write("note", files.readBytes("/data/b"));

      assertThat(Thread.interrupted()).isTrue();
      assertThat(files.state().read("note")).isEqualTo(bytes("b"));
    }
  }

  @Test
  void aJoinedStoreSharesOwnersAndMounts() throws IOException {
    try (FileStore holder = open(root);
        FileStore guest = FileStores.join(root, CLOCK)) {
      holder.mounts().mountReadOnly("/data/app");
      holder.mkdir("/data/holders", APP);
      holder.exchangeWithOtherProcess();
      guest.exchangeWithOtherProcess();
      guest.rename("/data/holders", "/data/guests");
      holder.exchangeWithOtherProcess();

      assertFails(Errno.EROFS, () -> guest.delete("/data/app/a.apk"));
      assertThat(holder.stat("/data/guests").ownership()).isEqualTo(APP);
    }
  }

  @Test
  void aCopyFromTheHostIsReportedOnceItIsFinished() throws IOException {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "needs Linux's /proc");
    List<String> events = new CopyOnWriteArrayList<>();
    try (FileStore files = open(root)) {
      files.watch("/data/app", e -> events.add(e.kind() + " " + e.path()));
      try (OutputStream copying = Files.newOutputStream(root.resolve("data/app/b.apk"))) {
        copying.write('b');
        files.pollNow();
        assertThat(events).isEmpty();
      }
      files.pollNow();
      Files.delete(root.resolve("data/app/a.apk"));
      files.pollNow();
    }

    assertThat(events).containsExactly("CLOSE_WRITE /data/app/b.apk", "DELETE /data/app/a.apk");
  }
}
