package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.PowerCut;
import org.jspecify.annotations.Nullable;

/** The gate that every write passes. */
final class FaultInjector implements WriteFaults {
  private static final long NEVER = -1;

  private final Machine machine;
  private long writes;
  private long cutAt = NEVER;
  private boolean tear;
  private long failAt = NEVER;
  private long fillAt = NEVER;
  private boolean diskFull;
  private boolean countsPrivateWrites;
  private @Nullable String cut;

  FaultInjector(Machine machine) {
    this.machine = machine;
  }

  void checkPower() {
    if (cut != null) {
      throw new PowerCut(cut);
    }
  }

  /** Whether the next write, if it is data, is to be half done before the power goes. */
  boolean tearsNextWrite() {
    return tear && writes + 1 == cutAt && !diskFull;
  }

  boolean isDiskFull() {
    return diskFull;
  }

  /** Counts a write that is about to happen, and throws if it is not to. */
  void beforeWrite(String path, boolean needsSpace) throws DeviceFileException {
    writes++;
    if (writes == cutAt) {
      cut = "The power was cut at a write to " + path;
    }
    checkPower();
    diskFull |= writes == fillAt;
    if (writes == failAt || (diskFull && needsSpace)) {
      throw new DeviceFileException(Errno.ENOSPC, path);
    }
  }

  void beforePrivateWrite(String name, boolean needsSpace) throws DeviceFileException {
    if (countsPrivateWrites) {
      beforeWrite(Disk.PRIVATE_DIR + "/" + name, needsSpace);
    }
  }

  @Override
  public void countPrivateWrites(boolean counted) {
    synchronized (machine) {
      countsPrivateWrites = counted;
    }
  }

  @Override
  public long writeCount() {
    synchronized (machine) {
      return writes;
    }
  }

  @Override
  public void cutPowerAtWrite(long nth, boolean torn) {
    synchronized (machine) {
      cutAt = fromNow(nth);
      tear = torn;
    }
  }

  @Override
  public void cutPowerNow() {
    synchronized (machine) {
      cut = "The power was cut";
    }
  }

  @Override
  public boolean isPowerCut() {
    synchronized (machine) {
      return cut != null;
    }
  }

  @Override
  public void restorePower() {
    synchronized (machine) {
      if (cut != null) {
        machine.abandonOpenFiles();
      }
      cut = null;
      cutAt = NEVER;
    }
  }

  @Override
  public void failWrite(long nth) {
    synchronized (machine) {
      failAt = fromNow(nth);
    }
  }

  @Override
  public void setDiskFull(boolean full) {
    synchronized (machine) {
      diskFull = full;
    }
  }

  @Override
  public void fillDiskAtWrite(long nth) {
    synchronized (machine) {
      fillAt = fromNow(nth);
    }
  }

  @Override
  public void clear() {
    synchronized (machine) {
      restorePower();
      failAt = NEVER;
      fillAt = NEVER;
      diskFull = false;
    }
  }

  private long fromNow(long nth) {
    if (nth < 1) {
      throw new IllegalArgumentException("Writes count from 1, not " + nth);
    }
    return writes + nth;
  }
}
