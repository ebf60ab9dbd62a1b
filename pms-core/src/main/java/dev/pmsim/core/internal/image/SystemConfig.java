package dev.pmsim.core.internal.image;

import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What the etc/permissions and etc/sysconfig directories of all partitions say. Immutable; its maps
 * keep the order in which the files named things.
 */
public final class SystemConfig {
  /** A shared library that apps may ask for by name. */
  public record Library(String name, String file, List<String> dependencies) {}

  private final List<Integer> globalGids;
  private final Map<String, List<Integer>> gids;
  private final Map<Integer, Set<String>> assigned;
  private final Map<String, Library> libraries;
  private final Map<String, Integer> features;
  private final Map<String, Boolean> privapp;

  /** Takes over the collections of a reader that has finished. */
  SystemConfig(SystemConfigReader read) {
    globalGids = List.copyOf(read.globalGids);
    gids = Collections.unmodifiableMap(read.gids);
    assigned = read.assigned;
    libraries = Collections.unmodifiableMap(read.libraries);
    features = Collections.unmodifiableMap(read.features);
    privapp = read.privapp;
  }

  /** Reads a device's files. Of a malformed one, what precedes the fault counts, as on Android. */
  public static SystemConfig read(FileStore store, Platform platform, Consumer<String> warnings) {
    return SystemConfigReader.read(
        ConfigFile.findAll(store, platform, warnings), store, platform, warnings);
  }

  /** The gids that every app has. */
  public List<Integer> globalGids() {
    return globalGids;
  }

  /** The gids that come with each permission that the files name. */
  public Map<String, List<Integer>> gidsByPermission() {
    return gids;
  }

  public List<Integer> gidsOf(String permission) {
    return gids.getOrDefault(permission, List.of());
  }

  /** The permissions of a uid that is no package, such as the shell's. */
  public Set<String> permissionsAssignedTo(int uid) {
    return Collections.unmodifiableSet(assigned.getOrDefault(uid, Set.of()));
  }

  /** The shared libraries, by name. */
  public Map<String, Library> libraries() {
    return libraries;
  }

  /** The features, each with its version or 0. */
  public Map<String, Integer> features() {
    return features;
  }

  /** Whether the partition that holds {@code codePath} allows its app a privileged permission. */
  public boolean privappAllows(String codePath, String packageName, String permission) {
    return privapp.getOrDefault(
        privappKey(ConfigPartition.of(codePath), packageName, permission), false);
  }

  /** Whether it withholds the permission on purpose, which is then no violation. */
  public boolean privappDenies(String codePath, String packageName, String permission) {
    return !privapp.getOrDefault(
        privappKey(ConfigPartition.of(codePath), packageName, permission), true);
  }

  static String privappKey(ConfigPartition partition, String packageName, String permission) {
    return String.join(" ", partition.allowlist().root(), packageName, permission);
  }
}
