package dev.pmsim.fs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  @Test
  void aDirectoryThatTheHostTurnsIntoALinkAfterASweepLeadsNowhereOutside(@TempDir Path temp)
      throws IOException {
    Path root = Files.createDirectory(temp.resolve("root"));
    Path outside = Files.createDirectory(temp.resolve("outside"));
    Files.writeString(outside.resolve("secret"), "the host's");

    try (FileStore files = Stores.create(root)) {
      files.mkdirs("/data/d");
      try (FileStore.Sweep unused = files.beginSweep()) {
        assertThat(files.exists("/data/d/secret")).isFalse();
      }
      assertThat(files.exists("/data/d/secret")).isFalse();
      Files.delete(root.resolve("data/d"));
      Files.createSymbolicLink(root.resolve("data/d"), outside);

      assertThat(files.exists("/data/d/secret")).isFalse();
    }
  }
}
