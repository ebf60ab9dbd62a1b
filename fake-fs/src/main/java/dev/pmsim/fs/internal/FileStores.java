package dev.pmsim.fs.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;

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
    throw new UnsupportedOperationException();
  }

  /** An empty store in memory. */
  public static FileStore inMemory(InstantSource clock) {
    throw new UnsupportedOperationException();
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
    throw new UnsupportedOperationException();
  }

  /**
   * Opens a root and holds its lock until closed.
   *
   * @param onWait run once if another process holds the root, before waiting for it; it may throw
   *     to give up
   */
  public static FileStore open(Path directory, InstantSource clock, Runnable onWait)
      throws RootException {
    throw new UnsupportedOperationException();
  }

  /**
   * Opens a root without its lock, for a process that works only while the lock's holder waits for
   * it, as installd does. See {@link FileStore#exchangeWithOtherProcess}.
   */
  public static FileStore join(Path directory, InstantSource clock) throws RootException {
    throw new UnsupportedOperationException();
  }

  /** Reads any directory as a device and never changes it: changes live in memory. */
  public static FileStore overlay(Path directory, InstantSource clock) throws RootException {
    throw new UnsupportedOperationException();
  }
}
