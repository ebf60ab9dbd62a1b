package dev.pmsim.cli.internal.host.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.fs.internal.FileStores;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a served device takes commands: a loopback port, and a secret that keeps other users of the
 * machine out, since a command reads and writes host files. It is kept in {@code .pmsim/serve},
 * which only its owner can read. The file counts only while the server holds its lock, so one that
 * a killed server left never sends anybody to a stranger's port.
 */
public record ServeAddress(int port, String secret) {
  private static final int LONGEST = 256;

  /** Returns the address of the live server of this root, if there is one. */
  public static @Nullable ServeAddress find(Path root) throws IOException {
    Path file = fileIn(root);
    if (!file.toFile().exists()) {
      return null;
    }
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
      if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
        return null;
      }
      String[] parts =
          new String(Channels.newInputStream(channel).readNBytes(LONGEST), UTF_8)
              .strip()
              .split(" ");
      if (parts.length != 2) {
        throw new IOException(file + " is damaged; stop 'pmsim serve' and start it again");
      }
      return new ServeAddress(Integer.parseInt(parts[0]), parts[1]);
    } catch (NoSuchFileException justStopped) {
      return null;
    }
  }

  /** Removes what a killed server left. Only the holder of the root's lock may. */
  public static void clear(Path root) throws IOException {
    if (fileIn(root).toFile().exists() && FileStores.kindOf(root) == FileStores.RootKind.DEVICE) {
      Files.deleteIfExists(fileIn(root));
    }
  }

  /** Makes this the root's address until the result is closed. The caller holds the root's lock. */
  Closeable publish(Path root) throws IOException {
    Path file = fileIn(root);
    Path draft = file.resolveSibling("serve.new");
    Files.deleteIfExists(draft);
    FileChannel channel =
        FileChannel.open(
            draft,
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    try {
      channel.lock();
      channel.write(UTF_8.encode(port + " " + secret + "\n"));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    return () -> {
      try (channel) {
        Files.deleteIfExists(file);
      }
    };
  }

  private static Path fileIn(Path root) {
    return root.resolve(".pmsim").resolve("serve");
  }
}
