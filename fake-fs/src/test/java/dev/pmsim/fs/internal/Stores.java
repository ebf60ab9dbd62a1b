package dev.pmsim.fs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What the tests of every kind of store share. */
final class Stores {
  static final Instant NOW = Instant.parse("2020-02-03T04:05:06Z");
  static final InstantSource CLOCK = InstantSource.fixed(NOW);
  static final Ownership SYSTEM = new Ownership(1000, 1000, 0771);
  static final Ownership APP = new Ownership(10_012, 10_012, 0640);

  private Stores() {}

  static FileStore create(Path root) throws IOException {
    return FileStores.create(root, CLOCK, () -> {}, store -> store.mkdirs("/data", SYSTEM));
  }

  static FileStore open(Path root) throws IOException {
    return FileStores.open(root, CLOCK, () -> {});
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static void assertFails(Errno errno, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            DeviceFileException.class, e -> assertThat(e.errno()).isEqualTo(errno));
  }

  /** Every name, link, byte and time below a host directory. */
  static Map<String, String> describeHost(Path directory) throws IOException {
    Map<String, String> tree = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.toList()) {
        String content =
            Files.isSymbolicLink(path)
                ? "-> " + Files.readSymbolicLink(path)
                : Files.isDirectory(path) ? "/" : Arrays.toString(Files.readAllBytes(path));
        tree.put(
            directory.relativize(path).toString(),
            content + " " + HostPaths.attributesOf(path).lastModifiedTime());
      }
    }
    return tree;
  }
}
