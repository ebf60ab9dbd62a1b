package dev.pmsim.fs.internal;

import static dev.pmsim.fs.internal.Stores.APP;
import static dev.pmsim.fs.internal.Stores.assertFails;
import static dev.pmsim.fs.internal.Stores.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.Errno;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing resolves outside the root. Beside it lies a file that no test may reach. */
class ConfinementContractTest extends StoreContract {
  private Path outside;

  @BeforeEach
  void putAFileBesideTheRoot() throws IOException {
    outside = Files.writeString(temp.resolve("outside"), "untouched");
  }

  @AfterEach
  void nothingBesideTheRootHasChanged() {
    assertThat(outside).hasContent("untouched");
    assertThat(temp.toFile().list()).containsExactlyInAnyOrder("root", "outside");
  }

  @Test
  void theRootIsItsOwnParent() throws IOException {
    assertThat(files.exists("/../outside")).isFalse();

    files.write("/data/../../outside", "inside");

    assertThat(files.readText("/outside")).isEqualTo("inside");
  }

  @Test
  void linksResolveInsideTheDevice() throws IOException {
    files.symlink("../../outside", "/data/relative", APP);
    files.symlink(outside.toString(), "/data/absolute", APP);

    assertFails(Errno.ENOENT, () -> files.readBytes("/data/absolute"));
    assertFails(Errno.ENOENT, () -> files.write("/data/absolute", "x"));
    files.write("/data/relative", "inside");

    assertThat(files.realPath("/data/relative")).isEqualTo("/outside");
    assertThat(files.stat("/data/relative").linkTarget()).contains("../../outside");
  }

  @Test
  void dotDotAfterALinkIsTheParentOfItsTarget() throws IOException {
    files.mkdirs("/data/a/b");
    files.symlink("/data/a/b", "/link", APP);

    assertThat(files.realPath("/link/../x")).isEqualTo("/data/a/x");
  }

  @Test
  void aLoopOfLinksEnds() throws IOException {
    files.symlink("/data/b", "/data/a", APP);
    files.symlink("a", "/data/b", APP);

    assertFails(Errno.ELOOP, () -> files.readBytes("/data/a"));
    assertFails(Errno.ELOOP, () -> files.mkdirs("/data/a/x"));
  }

  @Test
  void theDeviceCannotSeeOrMakeThePrivateDirectory() throws IOException {
    files.symlink("/.pmsim", "/data/link", APP);

    assertThat(files.list("/")).containsExactly("data");
    assertFails(Errno.ENOENT, () -> files.readBytes("/data/link/format"));
    assertFails(Errno.EPERM, () -> files.mkdirs("/.PMSIM/x"));
    assertFails(Errno.EPERM, () -> files.rename("/data/link", "/.pmsim"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "../../outside", "/outside", "a/../../b", "format", "owners/x"})
  void privateStateTakesOnlyPlainNamesOfItsOwn(String name) {
    assertFails(Errno.EINVAL, () -> files.state().write(name, bytes("x")));
    assertFails(Errno.EINVAL, () -> files.state().read(name));
    assertFails(Errno.EINVAL, () -> files.state().delete(name));
  }
}
