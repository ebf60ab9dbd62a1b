package dev.pmsim.fs.internal;

import static dev.pmsim.fs.internal.Stores.CLOCK;
import static dev.pmsim.fs.internal.Stores.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileStoresTest {
  @TempDir Path root;

  @Test
  void aDirectoryWithOtherThingsIsRefusedUntouched() throws IOException {
    Files.writeString(root.resolve("thesis.txt"), "mine");
    Map<String, String> before = Stores.describeHost(root);

    assertThatThrownBy(() -> Stores.create(root))
        .hasMessageStartingWith(root + " holds other things");
    assertThatThrownBy(() -> open(root)).hasMessage(root + " is not a device that pmsim made");
    assertThatThrownBy(() -> Stores.create(root.resolve("thesis.txt")))
        .hasMessageContaining("is not a directory");
    assertThat(Stores.describeHost(root)).isEqualTo(before);
  }

  @Test
  void aRootIsMadeOnceAndOpenedByOneAtATime() throws IOException {
    assertThatThrownBy(() -> open(root)).hasMessage("There is no device in " + root);
    try (FileStore first = Stores.create(root)) {
      assertThatThrownBy(() -> open(root)).hasMessageContaining("already open in this process");
      assertThat(first.exists("/data")).isTrue();
    }

    assertThatThrownBy(() -> Stores.create(root)).hasMessage(root + " already holds a device");
    open(root).close();
  }

  @Test
  void aHalfMadeRootIsMadeAgainAndWhatAPersonAddedIsKept() throws IOException {
    FileStores.Initializer dies =
        store -> {
          store.write("/half", "x");
          throw new IOException("killed");
        };
    assertThatThrownBy(() -> FileStores.create(root, CLOCK, () -> {}, dies)).hasMessage("killed");
    Files.writeString(root.resolve("mine"), "mine");

    assertThat(FileStores.kindOf(root)).isEqualTo(FileStores.RootKind.HALF_MADE);
    assertThatThrownBy(() -> open(root)).hasMessageContaining("was never finished");
    try (FileStore files = Stores.create(root)) {
      assertThat(files.list("/")).containsExactly("data");
    }
    assertThat(root.resolve(".pmsim/trash/1/mine")).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 'says format 2, which a newer pmsim wrote; this one reads up to format 1'",
    "one, is damaged",
    "'', is damaged"
  })
  void anUnknownFormatIsRefusedUntouched(String format, String message) throws IOException {
    Stores.create(root).close();
    assertThat(root.resolve(".pmsim/format")).hasContent("1");
    Files.writeString(root.resolve(".pmsim/format"), format);
    Map<String, String> before = Stores.describeHost(root);

    assertThatThrownBy(() -> open(root))
        .isInstanceOf(RootException.class)
        .hasMessageContaining(root.resolve(".pmsim/format") + " " + message);
    assertThat(Stores.describeHost(root)).isEqualTo(before);
  }

  @Test
  void anOverlayNeverChangesAByte() throws IOException {
    Files.createDirectories(root.resolve("data/app/dir"));
    for (String name : List.of("written", "appended", "renamed", "deleted", "trashed", "dir/a")) {
      Files.writeString(root.resolve("data/app/" + name), name);
    }
    Map<String, String> before = Stores.describeHost(root);

    try (FileStore files = FileStores.overlay(root, CLOCK)) {
      files.write("/data/app/written", "new");
      try (OutputStream out = files.openAppend("/data/app/appended", Stores.APP)) {
        out.write('!');
      }
      files.rename("/data/app/renamed", "/data/moved");
      files.chmod("/data/moved", 0);
      files.delete("/data/app/deleted");
      files.moveToTrash("/data/app/trashed");
      files.deleteTree("/data/app/dir");
      files.state().write("cache/a", new byte[1]);

      assertThat(files.list("/data/app")).containsExactly("appended", "written");
      assertThat(files.readText("/data/app/appended")).isEqualTo("appended!");
      assertThat(files.readText("/data/moved")).isEqualTo("renamed");
    }

    assertThat(Stores.describeHost(root)).isEqualTo(before);
  }

  @Test
  void anOverlaysLinksResolveInsideIt() throws IOException {
    Path rom = Files.createDirectories(root.resolve("rom/system/vendor")).getParent().getParent();
    Files.writeString(rom.resolve("system/vendor/a"), "inside");
    Files.createSymbolicLink(rom.resolve("vendor"), Path.of("/system/vendor"));
    Files.createSymbolicLink(rom.resolve("out"), Files.writeString(root.resolve("outside"), "x"));

    try (FileStore files = FileStores.overlay(rom, CLOCK)) {
      assertThat(files.readText("/vendor/a")).isEqualTo("inside");
      assertThat(files.exists("/out")).isFalse();
    }
  }
}
