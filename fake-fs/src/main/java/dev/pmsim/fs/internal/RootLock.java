package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * One process's hold on a root. The kernel keeps it, so it ends with the process, however that
 * ends.
 */
final class RootLock implements Closeable {
  static final String LOCK = "lock";
  static final String GUARD = "lock-guard";

  private final List<FileChannel> channels = new ArrayList<>();

  private RootLock() {}

  static RootLock acquire(Path root, Runnable onWait) throws IOException {
    RootLock lock = new RootLock();
    try {
      // Closing any channel on a file drops the process's lock on it. So a second open in this JVM
      // is caught at another file, whose shared lock only the JVM's own bookkeeping refuses.
      lock.open(root, GUARD).lock(0, Long.MAX_VALUE, true);
      FileChannel exclusive = lock.open(root, LOCK);
      if (exclusive.tryLock() == null) {
        onWait.run();
        exclusive.lock();
      }
      return lock;
    } catch (OverlappingFileLockException e) {
      lock.close();
      throw new RootException(
          root + " is already open in this process; close that device first", e);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    for (int i = channels.size() - 1; i >= 0; i--) {
      channels.get(i).close();
    }
  }

  private FileChannel open(Path root, String name) throws IOException {
    FileChannel channel =
        FileChannel.open(
            root.resolve(Disk.PRIVATE_DIR).resolve(name),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            NOFOLLOW_LINKS);
    channels.add(channel);
    return channel;
  }
}
