package dev.pmsim.installd.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;

/**
 * A private directory for one socket. A socket's path holds about 100 bytes, so it cannot lie in
 * the device root. The name carries the process id, by which a later process knows it for stale.
 */
final class SocketDirectory {
  static final String PREFIX = "pmsim-installd-";
  static final String SOCKET_NAME = "installd";

  private static final int LONGEST_PARENT = 52;
  private static final Path PARENT = shortTempDirectory();
  private static final long PID = ProcessHandle.current().pid();

  static {
    // Once per process is enough, and keeps a crowded /tmp from slowing every device.
    sweep(PARENT);
  }

  private SocketDirectory() {}

  /** Makes the directory, and returns the path for the socket in it. */
  static Path create() throws IOException {
    Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
    boolean posix = PARENT.getFileSystem().supportedFileAttributeViews().contains("posix");
    // Files.createTempDirectory would spend tens of milliseconds on seeding a SecureRandom.
    for (long unique = System.nanoTime(); ; unique++) {
      Path directory = PARENT.resolve(PREFIX + PID + "-" + Long.toUnsignedString(unique, 36));
      try {
        if (posix) {
          Files.createDirectory(directory, PosixFilePermissions.asFileAttribute(ownerOnly));
        } else {
          Files.createDirectory(directory);
        }
        return directory.resolve(SOCKET_NAME);
      } catch (FileAlreadyExistsException taken) {
        // Try the next name.
      }
    }
  }

  static void delete(Path socket) throws IOException {
    Files.deleteIfExists(socket);
    Files.deleteIfExists(Objects.requireNonNull(socket.getParent()));
  }

  /** Deletes what processes that were killed left behind. */
  static void sweep(Path parent) {
    String[] names = parent.toFile().list();
    for (String name : names == null ? new String[0] : names) {
      int dash = name.indexOf('-', PREFIX.length());
      if (name.startsWith(PREFIX) && dash > 0) {
        try {
          Path directory = parent.resolve(name);
          long pid = Long.parseLong(name.substring(PREFIX.length(), dash));
          if (ProcessHandle.of(pid).isEmpty() && Files.isDirectory(directory, NOFOLLOW_LINKS)) {
            delete(directory.resolve(SOCKET_NAME));
          }
        } catch (IOException | IllegalArgumentException notOurs) {
          // Another user's, or something else with a similar name.
        }
      }
    }
  }

  private static Path shortTempDirectory() {
    String preferred = System.getProperty("java.io.tmpdir");
    byte[] bytes = preferred.getBytes(UTF_8);
    boolean fits = bytes.length <= LONGEST_PARENT && bytes.length == preferred.length();
    return Path.of(fits || !Files.isDirectory(Path.of("/tmp")) ? preferred : "/tmp");
  }
}
