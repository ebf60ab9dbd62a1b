package dev.pmsim.fs.internal;

import dev.pmsim.fs.FileStat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** Opens file stores. Each takes the clock that dates its files. */
public final class FileStores {
  private FileStores() {}

  /** What a host path holds. */
  public enum RootKind {
    /** Nothing, or an empty directory. */
    EMPTY,
    /** A root that {@link #create} began and nobody finished. It can be created again. */
    HALF_MADE,
    /** A finished root, for {@link #open}. */
    DEVICE,
    /** Something else, such as a pulled device, for {@link #overlay}. */
    OTHER
  }

  /** Fills a new root. */
  public interface Initializer {
    void fill(FileStore store) throws IOException;
  }

  public static RootKind kindOf(Path directory) throws RootException {
    try {
      return HostRoots.kindOf(directory);
    } catch (IOException e) {
      throw HostRoots.explain("Cannot read", directory, e);
    }
  }

  /** An empty store in memory. */
  public static FileStore inMemory(InstantSource clock) {
    return inMemory(clock, null);
  }

  /** An empty store in memory, which shares what it copies in with the pool's other stores. */
  public static FileStore inMemory(InstantSource clock, @Nullable ContentPool pool) {
    Node root = Node.directory(DefaultOwners.ROOT_DIR, clock.instant());
    return new DeviceStore(new MemoryDisk(root, pool), clock);
  }

  /**
   * Makes a root in an EMPTY or HALF_MADE directory and returns it open. It is HALF_MADE until the
   * initializer returns.
   *
   * @param onWait run once if another process holds the root, before waiting for it
   */
  public static FileStore create(
      Path directory, InstantSource clock, Runnable onWait, Initializer initializer)
      throws IOException {
    return HostRoots.create(directory, clock, onWait, initializer);
  }

  /**
   * Opens a root and holds its lock until closed.
   *
   * @param onWait run once if another process holds the root, before waiting for it; it may throw
   *     to give up
   */
  public static FileStore open(Path directory, InstantSource clock, Runnable onWait)
      throws RootException {
    try {
      return HostRoots.open(directory, clock, onWait);
    } catch (IOException e) {
      throw HostRoots.explain("Cannot open the device in", directory, e);
    }
  }

  /**
   * Opens a root without its lock, for a process that works only while the lock's holder waits for
   * it, as installd does. See {@link FileStore#exchangeWithOtherProcess}.
   */
  public static FileStore join(Path directory, InstantSource clock) throws RootException {
    try {
      return HostRoots.join(directory, clock);
    } catch (IOException e) {
      throw HostRoots.explain("Cannot open the device in", directory, e);
    }
  }

  /** Reads any directory as a device and never changes it: changes live in memory. */
  public static FileStore overlay(Path directory, InstantSource clock) throws RootException {
    try {
      Node root = OverlayTree.rootAt(directory.toRealPath());
      if (root.kind() != FileStat.Kind.DIRECTORY) {
        throw new RootException(directory + " is not a directory");
      }
      root.listing().children();
      return new DeviceStore(new MemoryDisk(root, null), clock);
    } catch (IOException e) {
      throw HostRoots.explain("Cannot read", directory, e);
    }
  }
}
