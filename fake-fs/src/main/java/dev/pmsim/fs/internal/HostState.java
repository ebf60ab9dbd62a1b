package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Private state as files under .pmsim. */
final class HostState implements PrivateState {
  static final String SCRATCH = "scratch";

  private final Path directory;

  HostState(Path directory) {
    this.directory = directory;
  }

  @Override
  public byte @Nullable [] read(String name) throws DeviceFileException {
    try {
      Path file = fileFor(name);
      return Files.isRegularFile(file, NOFOLLOW_LINKS) ? Files.readAllBytes(file) : null;
    } catch (IOException e) {
      throw failure(e, name);
    }
  }

  @Override
  public void write(String name, byte[] content) throws DeviceFileException {
    try {
      HostPaths.writeAtomically(prepare(name), scratch(), content);
    } catch (IOException e) {
      throw failure(e, name);
    }
  }

  @Override
  public List<String> list(String prefix) throws DeviceFileException {
    List<String> names = new ArrayList<>();
    try {
      collect(directory, "", prefix, names);
    } catch (IOException e) {
      throw failure(e, prefix);
    }
    Collections.sort(names);
    return names;
  }

  @Override
  public void delete(String name) throws DeviceFileException {
    try {
      Files.deleteIfExists(fileFor(name));
    } catch (IOException e) {
      throw failure(e, name);
    }
  }

  /** A file to write in before moving it into place. */
  Path scratch() {
    return directory.resolve(SCRATCH);
  }

  /** Never replaces anything, but for an empty directory that was trashed before. */
  void moveIn(Path source, String name) throws IOException {
    Path target = prepare(name);
    if (Files.isDirectory(target, NOFOLLOW_LINKS)) {
      deleteEmptyTree(target);
    }
    Files.move(source, target);
  }

  private static void deleteEmptyTree(Path empty) throws IOException {
    for (Path entry : HostPaths.list(empty)) {
      if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
        deleteEmptyTree(entry);
      }
    }
    Files.delete(empty);
  }

  /** Refuses a link on the way, which the host would follow out of the root. */
  private Path fileFor(String name) throws IOException {
    for (int slash = name.indexOf('/'); slash > 0; slash = name.indexOf('/', slash + 1)) {
      if (Files.isSymbolicLink(HostPaths.resolve(directory, name.substring(0, slash)))) {
        throw new DeviceFileException(
            Errno.ENOTDIR, Disk.PRIVATE_DIR + "/" + name.substring(0, slash), "it is a link");
      }
    }
    return HostPaths.resolve(directory, name);
  }

  private Path prepare(String name) throws IOException {
    Path file = fileFor(name);
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    return file;
  }

  private static void collect(Path from, String base, String prefix, List<String> names)
      throws IOException {
    for (Path entry : HostPaths.list(from)) {
      String name = base + HostPaths.nameOf(entry);
      if (!Files.isDirectory(entry, NOFOLLOW_LINKS)) {
        if (name.startsWith(prefix) && !GuardedState.RESERVED.contains(name)) {
          names.add(name);
        }
      } else if (name.startsWith(prefix) || prefix.startsWith(name + "/")) {
        collect(entry, name + "/", prefix, names);
      }
    }
  }

  private static DeviceFileException failure(IOException e, String name) {
    return HostErrors.translate(e, Disk.PRIVATE_DIR + "/" + name);
  }
}
