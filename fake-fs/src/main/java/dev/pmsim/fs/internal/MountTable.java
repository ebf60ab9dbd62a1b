package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The mounts of one store. */
final class MountTable implements Mounts {
  private final Machine machine;
  private final Set<String> readOnly = new TreeSet<>();
  private final List<MeteredVolume> volumes = new ArrayList<>();

  MountTable(Machine machine) {
    this.machine = machine;
  }

  @Override
  public void mountReadOnly(String mountPoint) {
    synchronized (machine) {
      readOnly.add(DevicePaths.normalize(mountPoint));
    }
  }

  @Override
  public boolean isReadOnly(String realPath) {
    synchronized (machine) {
      for (String mountPoint : readOnly) {
        if (DevicePaths.isWithin(realPath, mountPoint)) {
          return true;
        }
      }
      return false;
    }
  }

  @Override
  public Volume addVolume(String name, long capacity, String... mountPoints) {
    synchronized (machine) {
      List<String> points = new ArrayList<>();
      for (String mountPoint : mountPoints) {
        String point = DevicePaths.normalize(mountPoint);
        MeteredVolume holder = volumeOf(point);
        if (points.contains(point) || (holder != null && holder.mountPoints().contains(point))) {
          throw new IllegalArgumentException("A volume is already mounted at " + point);
        }
        points.add(point);
      }
      MeteredVolume volume = new MeteredVolume(machine, name, points, capacity);
      volumes.add(volume);
      forgetUsage();
      return volume;
    }
  }

  @Override
  public @Nullable MeteredVolume volumeOf(String realPath) {
    synchronized (machine) {
      MeteredVolume deepest = null;
      int depth = 0;
      for (MeteredVolume volume : volumes) {
        for (String point : volume.mountPoints()) {
          if (point.length() > depth && DevicePaths.isWithin(realPath, point)) {
            deepest = volume;
            depth = point.length();
          }
        }
      }
      return deepest;
    }
  }

  @Override
  public List<Volume> volumes() {
    synchronized (machine) {
      return List.copyOf(volumes);
    }
  }

  Set<String> readOnlyMounts() {
    return readOnly;
  }

  boolean isUnmounted(String realPath) {
    for (MeteredVolume volume : volumes) {
      if (!volume.isMounted() && volume.equals(volumeOf(realPath))) {
        return true;
      }
    }
    return false;
  }

  /** Whether moving or deleting a path would take a mount point with it. */
  boolean holdsMountPoint(String realPath) {
    List<String> points = new ArrayList<>(readOnly);
    for (MeteredVolume volume : volumes) {
      points.addAll(volume.mountPoints());
    }
    for (String point : points) {
      if (DevicePaths.isWithin(point, realPath)) {
        return true;
      }
    }
    return realPath.equals("/");
  }

  void requireSpace(String realPath, long bytes) throws DeviceFileException {
    MeteredVolume volume = volumeOf(realPath);
    if (volume != null
        && volume.capacity() != Volume.UNLIMITED
        && bytes > 0
        && bytes > volume.free()) {
      throw new DeviceFileException(Errno.ENOSPC, realPath);
    }
  }

  /** Notes that a file has grown or, by a negative number, shrunk. */
  void account(String realPath, long bytes) {
    MeteredVolume volume = volumeOf(realPath);
    if (volume != null) {
      volume.account(bytes);
    }
  }

  /** For when files have changed behind the store's back. */
  void forgetUsage() {
    for (MeteredVolume volume : volumes) {
      volume.forgetUsage();
    }
  }

  void clear() {
    machine.directories.forgetAll();
    readOnly.clear();
    volumes.clear();
  }
}
