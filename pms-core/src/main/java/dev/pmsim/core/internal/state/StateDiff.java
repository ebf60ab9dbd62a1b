package dev.pmsim.core.internal.state;

import dev.pmsim.core.EnabledState;
import dev.pmsim.core.SettingChange;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.os.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What differs between the lasting parts of two states, value by value. */
public final class StateDiff {
  private record Change(
      String subject, String name, Optional<String> before, Optional<String> after)
      implements SettingChange {
    @Override
    public String toString() {
      return PlainText.of(
          subject + " " + name + ": " + before.orElse("(none)") + " -> " + after.orElse("(none)"));
    }
  }

  private StateDiff() {}

  public static List<SettingChange> between(PackageState before, PackageState after) {
    List<SettingChange> changes = new ArrayList<>();
    for (String name : new TreeSet<>(union(before.settings.keys(), after.settings.keys()))) {
      compare(name, valuesOfPackage(before, name), valuesOfPackage(after, name), changes);
    }
    for (int id : new TreeSet<>(union(before.users.keys(), after.users.keys()))) {
      compare(
          "user " + id,
          valuesOfUser(before.users.get(id)),
          valuesOfUser(after.users.get(id)),
          changes);
    }
    compare("permission owners", owners(before), owners(after), changes);
    return List.copyOf(changes);
  }

  private static Map<String, String> valuesOfPackage(PackageState state, String name) {
    Map<String, String> values = new LinkedHashMap<>();
    PackageSetting setting = state.settings.get(name);
    if (setting == null) {
      return values;
    }
    put(values, "versionCode", setting.code().versionCode());
    put(values, "codePath", setting.codePath());
    put(values, "uid", setting.appId());
    put(values, "sharedUser", setting.sharedUser());
    put(values, "signer", Signers.describe(setting.signing()));
    put(values, "installer", setting.history().installer());
    put(values, "primaryCpuAbi", setting.code().location().abis().primary());
    put(values, "system", setting.isSystem());
    put(values, "codeMissing", !state.loaded.contains(name));
    Grants grants = state.grantsOf(setting.appId());
    grants.install().forEach(permission -> put(values, permission, "granted"));
    for (int id : state.userIds()) {
      String user = "user " + id + " ";
      UserState own = setting.user(id);
      put(values, user + "installed", own.installed());
      put(values, user + "stopped", own.installed() && own.stopped());
      put(values, user + "hidden", own.hidden());
      put(values, user + "suspended", own.suspended());
      EnabledState enabled = own.enablement().application();
      put(values, user + "enabled", enabled == EnabledState.DEFAULT ? null : enabled);
      own.enablement()
          .components()
          .keySet()
          .forEach(
              component -> put(values, user + component, own.enablement().component(component)));
      grants.runtime(id).forEach(permission -> put(values, user + permission, "granted"));
    }
    return values;
  }

  private static Map<String, String> valuesOfUser(@Nullable User user) {
    Map<String, String> values = new LinkedHashMap<>();
    if (user != null) {
      put(values, "name", user.name());
      user.restrictions().forEach(restriction -> put(values, restriction, true));
      for (PreferredActivity choice : user.preferredActivities()) {
        put(values, "preferred for " + choice.filter(), choice.activity().flattenToShortString());
      }
    }
    return values;
  }

  private static Map<String, String> owners(PackageState state) {
    Map<String, String> owners = new TreeMap<>();
    state
        .permissions
        .values()
        .forEach(permission -> owners.put(permission.name(), permission.owner()));
    return owners;
  }

  /** A value that is null or false is not set. */
  private static void put(Map<String, String> values, String name, @Nullable Object value) {
    if (value != null && !value.equals(false)) {
      values.put(name, value.toString());
    }
  }

  private static void compare(
      String subject,
      Map<String, String> before,
      Map<String, String> after,
      List<SettingChange> into) {
    for (String name : union(after.keySet(), before.keySet())) {
      if (!Objects.equals(before.get(name), after.get(name))) {
        into.add(
            new Change(
                subject,
                name,
                Optional.ofNullable(before.get(name)),
                Optional.ofNullable(after.get(name))));
      }
    }
  }

  private static <T> Set<T> union(Set<T> first, Set<T> second) {
    Set<T> all = new LinkedHashSet<>(first);
    all.addAll(second);
    return all;
  }
}
