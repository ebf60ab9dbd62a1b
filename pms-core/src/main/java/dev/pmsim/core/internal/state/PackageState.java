package dev.pmsim.core.internal.state;

import dev.pmsim.parser.ParsedPackage;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Everything the package manager knows at one moment. An operation changes a {@link #draft()} and
 * publishes it whole or drops it, so no query sees half a package and no failure needs undoing.
 */
public final class PackageState {
  /** The name of the platform's own package, framework-res.apk. */
  public static final String PLATFORM_PACKAGE = "android";

  // Kept in /data/system.

  /** Each package's record. */
  public final Table<String, PackageSetting> settings;

  /** The records of the system apps that an update in /data hides. */
  public final Table<String, PackageSetting> factorySettings;

  public final Table<String, SharedUser> sharedUsers;

  /** From the name in a manifest to the original name that the package runs under. */
  public final Table<String, String> renamed;

  public final Table<String, PermissionDefinition> permissions;
  public final Table<String, PermissionDefinition> permissionTrees;

  /** By app id. */
  public final Table<Integer, Grants> grants;

  public final Table<Integer, User> users;

  /** The code paths of installs that a real device's packages.xml marks as unfinished. */
  public final Table<String, String> incomplete;

  // Rebuilt by each boot.

  /** The packages that have code, in the order that their components were registered. */
  public final Table<String, LoadedPackage> loaded;

  /** The manifests that go with {@link #factorySettings}. */
  public final Table<String, ParsedPackage> factoryManifests;

  /** The manifests of packages that were unloaded in this boot but still have a record. */
  public final Table<String, ParsedPackage> unloadedManifests;

  /** From each content provider authority to the package that holds it. */
  public final Table<String, String> authorities;

  public final Table<String, GroupDefinition> permissionGroups;

  /** From each shared library's name to its file. */
  public final Table<String, String> libraries;

  private final AppIds appIds;

  public PackageState() {
    settings = new Table<>();
    factorySettings = new Table<>();
    sharedUsers = new Table<>();
    renamed = new Table<>();
    permissions = new Table<>();
    permissionTrees = new Table<>();
    grants = new Table<>();
    users = new Table<>();
    incomplete = new Table<>();
    loaded = new Table<>();
    factoryManifests = new Table<>();
    unloadedManifests = new Table<>();
    authorities = new Table<>();
    permissionGroups = new Table<>();
    libraries = new Table<>();
    appIds = new AppIds();
  }

  private PackageState(PackageState from) {
    settings = new Table<>(from.settings);
    factorySettings = new Table<>(from.factorySettings);
    sharedUsers = new Table<>(from.sharedUsers);
    renamed = new Table<>(from.renamed);
    permissions = new Table<>(from.permissions);
    permissionTrees = new Table<>(from.permissionTrees);
    grants = new Table<>(from.grants);
    users = new Table<>(from.users);
    incomplete = new Table<>(from.incomplete);
    loaded = new Table<>(from.loaded);
    factoryManifests = new Table<>(from.factoryManifests);
    unloadedManifests = new Table<>(from.unloadedManifests);
    authorities = new Table<>(from.authorities);
    permissionGroups = new Table<>(from.permissionGroups);
    libraries = new Table<>(from.libraries);
    appIds = new AppIds(from.appIds);
  }

  /** Returns a copy that can be changed. */
  public PackageState draft() {
    return new PackageState(this);
  }

  /** Forbids further changes, before other threads see this state. */
  public PackageState freeze() {
    for (Table<?, ?> table :
        List.of(
            settings,
            factorySettings,
            sharedUsers,
            renamed,
            permissions,
            permissionTrees,
            grants,
            users,
            incomplete,
            loaded,
            factoryManifests,
            unloadedManifests,
            authorities,
            permissionGroups,
            libraries)) {
      table.freeze();
    }
    return this;
  }

  public AppIds appIds() {
    return appIds;
  }

  public void put(PackageSetting setting) {
    settings.put(setting.name(), setting);
    appIds.claim(setting.appId());
  }

  public void put(SharedUser sharedUser) {
    sharedUsers.put(sharedUser.name(), sharedUser);
    appIds.claim(sharedUser.appId());
  }

  public void put(User user) {
    users.put(user.id(), user);
  }

  public Grants grantsOf(int appId) {
    Grants held = grants.get(appId);
    return held == null ? Grants.NONE : held;
  }

  /** The users' ids, in order. */
  public List<Integer> userIds() {
    return List.copyOf(new TreeSet<>(users.keys()));
  }

  /** The ids of the users that have the package installed, in order. */
  public List<Integer> usersOf(PackageSetting setting) {
    List<Integer> ids = new ArrayList<>(userIds());
    ids.removeIf(id -> !setting.user(id).installed());
    return ids;
  }

  /** The records that run as an app id: one, or a shared user's members. */
  public List<PackageSetting> settingsOf(int appId) {
    List<PackageSetting> found = new ArrayList<>();
    for (PackageSetting setting : settings.values()) {
      if (setting.appId() == appId) {
        found.add(setting);
      }
    }
    return found;
  }

  /** The manifest of a package that is loaded, or that was earlier in this boot. */
  public @Nullable ParsedPackage lastManifestOf(String packageName) {
    LoadedPackage pkg = loaded.get(packageName);
    return pkg != null ? pkg.manifest() : unloadedManifests.get(packageName);
  }

  public boolean isRestricted(int userId, String restriction) {
    User user = users.get(userId);
    return user != null && user.restrictions().contains(restriction);
  }
}
