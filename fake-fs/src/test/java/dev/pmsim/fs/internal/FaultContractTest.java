package dev.pmsim.fs.internal;

import static dev.pmsim.fs.internal.Stores.APP;
import static dev.pmsim.fs.internal.Stores.assertFails;
import static dev.pmsim.fs.internal.Stores.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.fs.Errno;
import dev.pmsim.fs.PowerCut;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultContractTest extends StoreContract {
  @Test
  void everyKindOfChangeIsOneWrite() throws IOException {
    long start = files.faults().writeCount();

    files.write("/data/a", "created, then written");
    files.mkdir("/data/d", APP);
    files.symlink("a", "/data/s", APP);
    files.link("/data/a", "/data/d/b");
    files.rename("/data/a", "/data/d/c");
    files.chmod("/data/d", 0700);
    files.fsync("/data/d/c");
    files.deleteTree("/data/d");
    files.moveToTrash("/data/s");

    assertThat(files.faults().writeCount() - start).isEqualTo(2 + 6 + 3 + 1);
  }

  @ParameterizedTest
  @CsvSource({"1, false, old", "2, false, ''", "2, true, 12"})
  void aPowerCutLeavesWhatWasWrittenSoFar(int write, boolean torn, String left) throws IOException {
    files.write("/data/a", "old");
    files.faults().cutPowerAtWrite(write, torn);

    assertThatThrownBy(() -> files.write("/data/a", "1234")).isInstanceOf(PowerCut.class);

    files.faults().restorePower();
    assertThat(files.readText("/data/a")).isEqualTo(left);
  }

  @Test
  void anAtomicWriteCannotBeTorn() throws IOException {
    files.writeAtomically("/data/a", bytes("old"), APP, Instant.EPOCH);
    files.faults().cutPowerAtWrite(1, true);

    assertThatThrownBy(() -> files.writeAtomically("/data/a", bytes("new"), APP, Stores.NOW))
        .isInstanceOf(PowerCut.class);

    files.faults().restorePower();
    assertThat(files.readText("/data/a")).isEqualTo("old");
    assertThat(files.stat("/data/a").mtime()).isEqualTo(Instant.EPOCH);
  }

  @Test
  void withoutPowerNothingCanBeTidied() throws IOException {
    files.write("/data/a", "a");
    OutputStream open = files.openWrite("/data/b", APP);
    open.write(bytes("buffered"));
    files.faults().cutPowerNow();

    assertThatThrownBy(() -> files.delete("/data/a")).isInstanceOf(PowerCut.class);
    assertThatThrownBy(() -> files.exists("/data/a")).isInstanceOf(PowerCut.class);
    assertThatThrownBy(() -> files.state().delete("x")).isInstanceOf(PowerCut.class);
    assertThat(files.snapshot().stat("/data/a")).isPresent();

    files.faults().restorePower();
    assertFails(Errno.EIO, open::close);
    assertThat(files.readText("/data/b")).isEmpty();
  }

  @Test
  void aFailedWriteFailsOnce() throws IOException {
    files.faults().failWrite(2);

    files.mkdir("/data/a", APP);
    assertFails(Errno.ENOSPC, () -> files.mkdir("/data/b", APP));
    files.mkdir("/data/c", APP);

    assertThat(files.list("/data")).containsExactly("a", "c");
  }

  @Test
  void privateStateFailsOnlyOnceItIsCounted() throws IOException {
    files.faults().failWrite(1);
    files.state().write("note", bytes("old"));

    files.faults().countPrivateWrites(true);

    assertFails(Errno.ENOSPC, () -> files.state().write("note", bytes("new")));
    assertThat(files.state().read("note")).isEqualTo(bytes("old"));
  }

  @Test
  void aFullDiskStillRenamesAndDeletes() throws IOException {
    files.faults().fillDiskAtWrite(3);
    files.write("/data/a", "a");

    assertFails(Errno.ENOSPC, () -> files.write("/data/b", "b"));
    files.rename("/data/a", "/data/c");
    files.delete("/data/c");

    assertThat(files.list("/data")).isEmpty();
  }
}
