package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which files the user's processes have open for writing, at one moment. It asks Linux's /proc, as
 * lsof does, and only when a watched file has changed. Elsewhere it knows of none.
 */
final class HostWriters {
  /** A descriptor's link in /proc, and the file it leads to. */
  private @Nullable Map<Path, Path> descriptors;

  /** Whether the file, or one below the directory, is open for writing. */
  boolean areWriting(Path host) {
    if (descriptors == null) {
      descriptors = readDescriptors();
    }
    for (Map.Entry<Path, Path> descriptor : descriptors.entrySet()) {
      if (descriptor.getValue().startsWith(host) && isForWriting(descriptor.getKey())) {
        return true;
      }
    }
    return false;
  }

  private static Map<Path, Path> readDescriptors() {
    Map<Path, Path> found = new HashMap<>();
    for (Path process : listOrNothing(Path.of("/proc"))) {
      if (Character.isDigit(HostPaths.nameOf(process).charAt(0))) {
        for (Path descriptor : listOrNothing(process.resolve("fd"))) {
          try {
            found.put(descriptor, Files.readSymbolicLink(descriptor));
          } catch (IOException closedMeanwhile) {
            // Then it is no longer being written.
          }
        }
      }
    }
    return found;
  }

  /** The link's own mode tells how the descriptor was opened. */
  private static boolean isForWriting(Path descriptor) {
    try {
      return Files.getPosixFilePermissions(descriptor, NOFOLLOW_LINKS)
          .contains(PosixFilePermission.OWNER_WRITE);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private static List<Path> listOrNothing(Path directory) {
    try {
      return HostPaths.list(directory);
    } catch (IOException notOursOrNotLinux) {
      return List.of();
    }
  }
}
