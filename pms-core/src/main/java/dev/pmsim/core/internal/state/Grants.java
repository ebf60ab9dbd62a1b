package dev.pmsim.core.internal.state;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The permissions that one app id holds, and so every package of a shared user.
 *
 * @param install held for every user
 * @param runtime by user
 */
public record Grants(Set<String> install, Map<Integer, Set<String>> runtime) {
  public static final Grants NONE = new Grants(Set.of(), Map.of());

  /** Sorts the names and drops users that hold nothing, so that equal grants are equal. */
  public static Grants of(
      Collection<String> install, Map<Integer, ? extends Collection<String>> runtime) {
    Map<Integer, Set<String>> byUser = new TreeMap<>();
    for (Map.Entry<Integer, ? extends Collection<String>> user : runtime.entrySet()) {
      if (!user.getValue().isEmpty()) {
        byUser.put(user.getKey(), sorted(user.getValue()));
      }
    }
    return new Grants(sorted(install), Collections.unmodifiableMap(byUser));
  }

  public Set<String> runtime(int userId) {
    return runtime.getOrDefault(userId, Set.of());
  }

  public boolean holds(String permission, int userId) {
    return install.contains(permission) || runtime(userId).contains(permission);
  }

  public Set<String> all(int userId) {
    Set<String> all = new TreeSet<>(install);
    all.addAll(runtime(userId));
    return Collections.unmodifiableSet(all);
  }

  public Grants withInstall(String permission, boolean granted) {
    return of(toggled(install, permission, granted), runtime);
  }

  public Grants withRuntime(int userId, String permission, boolean granted) {
    return withRuntime(userId, toggled(runtime(userId), permission, granted));
  }

  public Grants withRuntime(int userId, Set<String> permissions) {
    Map<Integer, Set<String>> changed = new HashMap<>(runtime);
    changed.put(userId, permissions);
    return of(install, changed);
  }

  private static Set<String> toggled(Set<String> names, String name, boolean present) {
    Set<String> changed = new HashSet<>(names);
    if (present) {
      changed.add(name);
    } else {
      changed.remove(name);
    }
    return changed;
  }

  private static Set<String> sorted(Collection<String> names) {
    return names.isEmpty() ? Set.of() : Collections.unmodifiableSet(new TreeSet<>(names));
  }
}
