package dev.pmsim.fs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Any sequence of calls has the same results on both disks, and survives a reopening. */
class SameOnHostAndInMemoryTest {
  enum Verb {
    WRITE,
    REPLACE,
    APPEND,
    MKDIRS,
    SYMLINK,
    RELATIVE_SYMLINK,
    LINK,
    COPY,
    RENAME,
    DELETE,
    DELETE_TREE,
    TRASH,
    CHOWN
  }

  record Call(Verb verb, String path, String other, int uid) {
    String on(FileStore files) throws IOException {
      Ownership owner = new Ownership(uid, uid, 0700);
      try {
        switch (verb) {
          case WRITE -> files.write(path, Stores.bytes(other), owner);
          case REPLACE -> files.writeAtomically(path, Stores.bytes(other), owner, Stores.NOW);
          case APPEND -> {
            try (OutputStream out = files.openAppend(path, owner)) {
              out.write(uid);
            }
          }
          case MKDIRS -> files.mkdirs(path, owner);
          case SYMLINK -> files.symlink(other, path, owner);
          case RELATIVE_SYMLINK -> files.symlink(other.substring(1), path, owner);
          case LINK -> files.link(path, other);
          case COPY -> files.copy(path, other, owner);
          case RENAME -> files.rename(path, other);
          case DELETE -> files.delete(path);
          case DELETE_TREE -> files.deleteTree(path);
          case TRASH -> files.moveToTrash(path);
          case CHOWN -> files.chown(path, uid, uid);
        }
        return "done";
      } catch (DeviceFileException e) {
        return e.getMessage();
      }
    }
  }

  @Provide
  Arbitrary<List<Call>> calls() {
    Arbitrary<String> path =
        Arbitraries.of("a", "a", "b", "b", "é", "..")
            .list()
            .ofMinSize(1)
            .ofMaxSize(3)
            .map(parts -> "/" + String.join("/", parts));
    return Combinators.combine(
            Arbitraries.of(Verb.class), path, path, Arbitraries.integers().between(1, 9))
        .as(Call::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(120);
  }

  @Property(seed = "20", tries = 150)
  void bothDisksAgree(@ForAll("calls") List<Call> calls) throws IOException {
    Path temp = Files.createTempDirectory("pmsim-fs");
    Path root = temp.resolve("root");
    try (FileStore memory = FileStores.inMemory(Stores.CLOCK)) {
      memory.mkdirs("/data", Stores.SYSTEM);
      try (FileStore host = Stores.create(root)) {
        for (Call call : calls) {
          assertThat(call.on(host)).as("%s", call).isEqualTo(call.on(memory));
        }
      }
      try (FileStore host = Stores.open(root)) {
        assertThat(host.walk("/")).filteredOn(FileStat::isForeign).isEmpty();
        assertThat(memory.snapshot().changesTo(host.fullSnapshot())).isEmpty();
      }
      assertThat(temp.toFile().list()).containsExactly("root");
    } finally {
      try (Stream<Path> paths = Files.walk(temp)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
