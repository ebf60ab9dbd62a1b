package dev.pmsim.fs.internal;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finds what people have changed in one watched host directory. Java's WatchService has no
 * CLOSE_WRITE, so a copy counts as finished when nobody has it open and it has stopped changing.
 */
final class HostDirectory {
  private static final String DIRECTORY = "directory";

  private final Machine machine;
  private final HostDisk disk;
  private final String path;
  private final Map<String, String> known = new TreeMap<>();
  private Map<String, String> lastSeen = Map.of();

  HostDirectory(Machine machine, HostDisk disk, String path) {
    this.machine = machine;
    this.disk = disk;
    this.path = path;
    acceptAll();
  }

  void acceptAll() {
    Map<String, String> now = look();
    known.clear();
    known.putAll(now == null ? Map.of() : now);
  }

  /** Takes an entry as it is now for known, because the store itself changed it. */
  void accept(String name) {
    String version = versionOf(hostPath(name));
    if (version == null) {
      known.remove(name);
    } else {
      known.put(name, version);
    }
  }

  /**
   * The finished changes since the last poll, removals first.
   *
   * @param waitForRest whether a change must also have been seen, the same, by the poll before
   */
  Map<String, FileEvent.Kind> poll(boolean waitForRest) {
    Map<String, FileEvent.Kind> changes = new LinkedHashMap<>();
    Map<String, String> now = machine.mounts.isUnmounted(path) ? null : look();
    if (now == null) {
      return changes;
    }
    for (String name : List.copyOf(known.keySet())) {
      // Some tools replace a file by deleting it first; that is no removal.
      if (!now.containsKey(name) && !(waitForRest && lastSeen.containsKey(name))) {
        known.remove(name);
        changes.put(name, FileEvent.Kind.DELETE);
      }
    }
    HostWriters writers = new HostWriters();
    for (Map.Entry<String, String> entry : now.entrySet()) {
      String name = entry.getKey();
      String version = entry.getValue();
      if (!version.equals(known.get(name))
          && (!waitForRest || version.equals(lastSeen.get(name)))
          && isFinished(name, version, writers)) {
        known.put(name, version);
        changes.put(
            name, version.equals(DIRECTORY) ? FileEvent.Kind.MOVED_TO : FileEvent.Kind.CLOSE_WRITE);
      }
    }
    lastSeen = now;
    if (!changes.isEmpty()) {
      machine.mounts.forgetUsage();
    }
    return changes;
  }

  private boolean isFinished(String name, String version, HostWriters writers) {
    String devicePath = DevicePaths.child(path, name);
    return machine.openFiles.stream().noneMatch(file -> file.isAt(devicePath))
        && !writers.areWriting(hostPath(name))
        && version.equals(versionOf(hostPath(name)));
  }

  /** Each entry's version; null if the host will not say. */
  private @Nullable Map<String, String> look() {
    Map<String, String> versions = new TreeMap<>();
    try {
      Path directory = disk.host(path);
      if (!directory.toRealPath().equals(directory)) {
        return null;
      }
      for (Path entry : HostPaths.list(directory)) {
        String name = HostPaths.nameOf(entry);
        String version = Disk.isPrivate(DevicePaths.child(path, name)) ? null : versionOf(entry);
        if (version != null) {
          versions.put(name, version);
        }
      }
    } catch (NoSuchFileException deleted) {
      return Map.of();
    } catch (IOException unreadable) {
      return null;
    }
    return versions;
  }

  private Path hostPath(String name) {
    return disk.host(DevicePaths.child(path, name));
  }

  private static @Nullable String versionOf(Path entry) {
    try {
      BasicFileAttributes file = HostPaths.attributesOf(entry);
      long mtime = file.lastModifiedTime().to(TimeUnit.NANOSECONDS);
      return file.isDirectory() ? DIRECTORY : file.fileKey() + " " + file.size() + " " + mtime;
    } catch (IOException gone) {
      return null;
    }
  }
}
