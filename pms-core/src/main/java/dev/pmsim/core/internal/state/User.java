package dev.pmsim.core.internal.state;

import dev.pmsim.core.UserManager;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A user of the device, with the choices that are its own. */
public record User(
    int id,
    String name,
    int flags,
    Set<String> restrictions,
    List<PreferredActivity> preferredActivities)
    implements UserManager.UserInfo {

  /** Primary, admin and initialised. */
  public static final User OWNER = new User(0, "Owner", 0x13, Set.of(), List.of());

  public User withRestrictions(Set<String> changed) {
    return new User(
        id, name, flags, Collections.unmodifiableSet(new TreeSet<>(changed)), preferredActivities);
  }

  public User withPreferredActivities(List<PreferredActivity> changed) {
    return new User(id, name, flags, restrictions, List.copyOf(changed));
  }

  public User withoutPreferredActivitiesOf(String packageName) {
    List<PreferredActivity> kept = new ArrayList<>(preferredActivities);
    kept.removeIf(preferred -> preferred.activity().packageName().equals(packageName));
    return withPreferredActivities(kept);
  }
}
