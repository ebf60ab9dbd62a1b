package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import java.util.List;

/** A volume that walks its files once, when first asked, and then counts each change. */
final class MeteredVolume implements Volume {
  private static final long UNMEASURED = -1;

  private final Machine machine;
  private final String name;
  private final List<String> mountPoints;
  private volatile long capacity;
  private volatile boolean mounted = true;
  private long used = UNMEASURED;

  MeteredVolume(Machine machine, String name, List<String> mountPoints, long capacity) {
    this.machine = machine;
    this.name = name;
    this.mountPoints = List.copyOf(mountPoints);
    this.capacity = checked(capacity);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> mountPoints() {
    return mountPoints;
  }

  @Override
  public long capacity() {
    return capacity;
  }

  @Override
  public void setCapacity(long bytes) {
    capacity = checked(bytes);
  }

  @Override
  public long used() {
    synchronized (machine) {
      if (used == UNMEASURED) {
        long total = 0;
        for (String point : mountPoints) {
          total += isRealDirectory(point) ? measure(point) : 0;
        }
        used = total;
      }
      return used;
    }
  }

  @Override
  public long free() {
    synchronized (machine) {
      return mounted && !machine.faults.isDiskFull() ? Math.max(0, capacity - used()) : 0;
    }
  }

  @Override
  public boolean isMounted() {
    return mounted;
  }

  @Override
  public void setMounted(boolean nowMounted) {
    synchronized (machine) {
      mounted = nowMounted;
      machine.directories.forgetAll();
    }
  }

  void account(long bytes) {
    if (used != UNMEASURED) {
      // A file that a person added since the walk can take away more than was counted.
      used = used + bytes < 0 ? UNMEASURED : used + bytes;
    }
  }

  void forgetUsage() {
    used = UNMEASURED;
  }

  private boolean isRealDirectory(String path) {
    if (path.equals("/")) {
      return true;
    }
    try {
      Stat stat = isRealDirectory(DevicePaths.parent(path)) ? machine.disk.lstat(path) : null;
      return stat != null && stat.isDirectory();
    } catch (DeviceFileException unreadable) {
      return false;
    }
  }

  private long measure(String directory) {
    long total = 0;
    try {
      for (Stat entry : machine.disk.entries(directory)) {
        total += entry.size();
        if (entry.isDirectory()
            && !mountPoints.contains(entry.path())
            && equals(machine.mounts.volumeOf(entry.path()))) {
          total += measure(entry.path());
        }
      }
    } catch (DeviceFileException unreadable) {
      // As du does, count what can be read.
    }
    return total;
  }

  private static long checked(long capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("A capacity cannot be negative: " + capacity);
    }
    return capacity;
  }
}
