package dev.pmsim.fs.internal;

/**
 * Faults on demand. A write is one step that changes the disk: create, one buffer of data, mkdir,
 * link, rename, delete, chown, chmod, set mtime, fsync. "The nth" counts from now; 1 is the next.
 */
public interface WriteFaults {
  /** The writes attempted since the store was opened. */
  long writeCount();

  /** Cuts the power instead of the nth write. If {@code torn} and it is data, half gets written. */
  void cutPowerAtWrite(long nth, boolean torn);

  void cutPowerNow();

  boolean isPowerCut();

  /** Ends a power cut and drops any pending one. Streams opened before the cut stay dead. */
  void restorePower();

  /** Fails the nth write, once, with ENOSPC. */
  void failWrite(long nth);

  /** While on, whatever needs space (new files, directories, links, data) gives ENOSPC. */
  void setDiskFull(boolean full);

  /** Turns {@link #setDiskFull} on just before the nth write. */
  void fillDiskAtWrite(long nth);

  /**
   * Whether changes to {@link PrivateState} are writes too, as they are for a process that is
   * killed or whose host is full. They are not at first, so that a count is the device's alone.
   */
  void countPrivateWrites(boolean counted);

  /** Restores power and drops every fault. */
  void clear();
}
