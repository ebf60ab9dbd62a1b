package dev.pmsim.fs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;

/** Recognises, makes and opens device roots on the host. */
final class HostRoots {
  /** Written last, so a root that has it is whole. */
  static final String FORMAT = "format";

  /** Written first, so that only a root of our own making is ever cleared for another try. */
  static final String CREATING = "creating";

  private static final int FORMAT_VERSION = 1;

  private HostRoots() {}

  static FileStores.RootKind kindOf(Path directory) throws IOException {
    if (!Files.exists(directory)) {
      return FileStores.RootKind.EMPTY;
    }
    Path own = directory.resolve(Disk.PRIVATE_DIR);
    if (!Files.isDirectory(own, NOFOLLOW_LINKS)) {
      boolean empty = Files.isDirectory(directory) && HostPaths.list(directory).isEmpty();
      // Another process may have begun to make the root just now.
      if (!Files.isDirectory(own, NOFOLLOW_LINKS)) {
        return empty ? FileStores.RootKind.EMPTY : FileStores.RootKind.OTHER;
      }
    }
    // In the order in which a root is made, so that one in the making never looks like a stranger.
    boolean bare = HostPaths.list(directory).size() == 1;
    boolean creating = Files.exists(own.resolve(CREATING));
    if (Files.exists(own.resolve(FORMAT))) {
      return FileStores.RootKind.DEVICE;
    }
    return bare || creating ? FileStores.RootKind.HALF_MADE : FileStores.RootKind.OTHER;
  }

  static FileStore create(
      Path directory, InstantSource clock, Runnable onWait, FileStores.Initializer initializer)
      throws IOException {
    Path own = directory.resolve(Disk.PRIVATE_DIR);
    FileStore store;
    try {
      requireRoom(directory);
      Files.createDirectories(own);
      store = lockAndOpen(directory, clock, onWait, true);
    } catch (IOException e) {
      throw explain("Cannot make a device in", directory, e);
    }
    try {
      Files.write(own.resolve(CREATING), new byte[0]);
      clearLeftovers(store);
      initializer.fill(store);
      HostPaths.writeAtomically(
          own.resolve(FORMAT),
          own.resolve(HostState.SCRATCH),
          (FORMAT_VERSION + "\n").getBytes(UTF_8));
      Files.delete(own.resolve(CREATING));
      return store;
    } catch (IOException | RuntimeException e) {
      store.close();
      throw e;
    }
  }

  static FileStore open(Path directory, InstantSource clock, Runnable onWait) throws IOException {
    // A half-made root may be one that another process is about to finish.
    if (kindOf(directory) != FileStores.RootKind.HALF_MADE) {
      requireDevice(directory);
    }
    return lockAndOpen(directory, clock, onWait, false);
  }

  static FileStore join(Path directory, InstantSource clock) throws IOException {
    requireDevice(directory);
    return new DeviceStore(new HostDisk(directory.toRealPath(), null), clock);
  }

  static RootException explain(String action, Path directory, IOException e) {
    return e instanceof RootException clear
        ? clear
        : new RootException(action + " " + directory + ": " + HostErrors.describe(e), e);
  }

  private static FileStore lockAndOpen(
      Path directory, InstantSource clock, Runnable onWait, boolean creating) throws IOException {
    Path root = directory.toRealPath();
    RootLock lock = RootLock.acquire(root, onWait);
    try {
      // Again, since whoever held the lock may have changed the answer.
      if (creating) {
        requireRoom(directory);
      } else {
        requireDevice(directory);
      }
      return new DeviceStore(new HostDisk(root, lock), clock);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static void requireRoom(Path directory) throws IOException {
    FileStores.RootKind kind = kindOf(directory);
    if (kind == FileStores.RootKind.DEVICE) {
      throw new RootException(directory + " already holds a device");
    }
    if (kind == FileStores.RootKind.OTHER) {
      String what = Files.isDirectory(directory) ? " holds other things" : " is not a directory";
      throw new RootException(directory + what + "; a device needs a new or empty directory");
    }
  }

  private static void requireDevice(Path directory) throws IOException {
    switch (kindOf(directory)) {
      case EMPTY -> throw new RootException("There is no device in " + directory);
      case HALF_MADE ->
          throw new RootException(
              "The device in " + directory + " was never finished; make it again");
      case OTHER -> throw new RootException(directory + " is not a device that pmsim made");
      case DEVICE -> requireKnownFormat(directory.resolve(Disk.PRIVATE_DIR).resolve(FORMAT));
    }
  }

  private static void requireKnownFormat(Path file) throws IOException {
    int version;
    try {
      version = Integer.parseInt(new String(Files.readAllBytes(file), UTF_8).strip());
    } catch (NumberFormatException e) {
      version = 0;
    }
    if (version < 1) {
      throw new RootException(file + " is damaged: it should hold a format version, such as 1");
    }
    if (version > FORMAT_VERSION) {
      throw new RootException(
          file
              + " says format "
              + version
              + ", which a newer pmsim wrote; this one reads up to format "
              + FORMAT_VERSION);
    }
  }

  private static void clearLeftovers(FileStore store) throws DeviceFileException {
    for (FileStat top : store.entries("/")) {
      for (FileStat entry : store.walk(top.path())) {
        if (entry.isForeign() && store.findNoFollow(entry.path()) != null) {
          store.moveToTrash(entry.path());
        }
      }
      store.deleteTree(top.path());
    }
    for (String name : store.state().list("")) {
      if (!name.startsWith(Mutations.TRASH)) {
        store.state().delete(name);
      }
    }
  }
}
