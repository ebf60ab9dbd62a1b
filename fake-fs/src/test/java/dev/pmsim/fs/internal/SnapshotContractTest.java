package dev.pmsim.fs.internal;

import static dev.pmsim.fs.internal.Stores.APP;
import static dev.pmsim.fs.internal.Stores.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SnapshotContractTest extends StoreContract {
  @Test
  void aDiffNamesWhatChangedAndNothingElse() throws IOException {
    for (String name : List.of("content", "gone", "mode", "same")) {
      files.write("/data/" + name, bytes("old"), APP);
    }
    Snapshot before = files.snapshot();

    files.write("/data/content", "new");
    files.delete("/data/gone");
    files.chmod("/data/mode", 0600);
    files.write("/data/same", "old");
    files.mkdir("/data/new", APP);

    assertThat(before.changesTo(files.snapshot()))
        .map(Object::toString)
        .containsExactly(
            "~ /data/content u0_a12:u0_a12 0640 3 bytes",
            "- /data/gone u0_a12:u0_a12 0640 3 bytes",
            "~ /data/mode u0_a12:u0_a12 0600 3 bytes (was u0_a12:u0_a12 0640)",
            "+ /data/new/ u0_a12:u0_a12 0640");
  }

  @Test
  void aSnapshotCanBeRestoredAgainAndIntoAnotherStore() throws IOException {
    files.write("/data/a", bytes("old"), APP);
    files.symlink("a", "/data/link", APP);
    files.state().write("note", bytes("old"));
    Snapshot saved = files.fullSnapshot();

    for (int i = 0; i < 2; i++) {
      files.write("/data/a", "new");
      files.mkdirs("/data/more/still");
      files.state().write("note", bytes("new"));
      files.restore(saved);

      assertThat(saved.changesTo(files.snapshot())).isEmpty();
      assertThat(files.state().read("note")).isEqualTo(bytes("old"));
    }
    try (FileStore other = FileStores.inMemory(Stores.CLOCK)) {
      other.restore(saved);
      assertThat(other.readText("/data/link")).isEqualTo("old");
    }
  }

  @Test
  void aSnapshotDoesNotGrowWithAnOpenFile() throws IOException {
    try (OutputStream out = files.openWrite("/data/a", APP)) {
      out.write(bytes("one"));
      out.flush();
      Snapshot early = files.fullSnapshot();
      out.write(bytes("two"));
      out.flush();

      assertThat(early.readBytes("/data/a")).isEqualTo(bytes("one"));
    }
  }

  @Test
  void aWatcherHearsOfItsOwnDirectoryUntilClosed() throws IOException {
    List<String> events = new CopyOnWriteArrayList<>();
    files.mkdirs("/data/app/sub");
    FileStore.Watch watch = files.watch("/data/app", e -> events.add(e.kind() + " " + e.name()));

    files.write("/data/app/a", "a");
    files.write("/data/app/sub/deeper", "a");
    files.rename("/data/app/a", "/data/app/b");
    files.delete("/data/app/b");
    files.pollNow();
    watch.close();
    files.write("/data/app/late", "a");

    assertThat(events).containsExactly("CLOSE_WRITE a", "MOVED_FROM a", "MOVED_TO b", "DELETE b");
  }
}
