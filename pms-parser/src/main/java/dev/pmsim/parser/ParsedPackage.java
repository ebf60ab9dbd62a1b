package dev.pmsim.parser;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a device of one API level reads from a package's manifests, before it installs anything.
 *
 * <p>Immutable, and free of file paths and signatures. Lists are in manifest order, with the base
 * APK first. An element or attribute that the level does not know has no effect. This and the other
 * model interfaces are not for implementing: they gain methods.
 */
public interface ParsedPackage {
  String packageName();

  int versionCode();

  int versionCodeMajor();

  /** The major version code in the high 32 bits and the version code in the low. */
  default long longVersionCode() {
    return (long) versionCodeMajor() << 32 | Integer.toUnsignedLong(versionCode());
  }

  @Nullable String versionName();

  int baseRevisionCode();

  /** As declared; 1 if {@code <uses-sdk>} does not say, and 0 if there is no such element. */
  int minSdkVersion();

  /** As declared, or else the declared minimum, or else 0. */
  int targetSdkVersion();

  /** The level that the package was built against, or 0. */
  int compileSdkVersion();

  int targetSandboxVersion();

  /** -1 unspecified, 0 auto, 1 internalOnly, 2 preferExternal. */
  int installLocation();

  boolean coreApp();

  @Nullable String sharedUserId();

  /** The last level at which a new install joins the shared user, or 0 for no limit. */
  int sharedUserMaxSdkVersion();

  /** The split APKs, sorted by name. */
  List<Split> splits();

  /** The names of the {@link #splits}. */
  List<String> splitNames();

  Application application();

  /** Activities and their aliases. Those with a higher filter {@code order} come first. */
  List<Activity> activities();

  List<Activity> receivers();

  List<Service> services();

  List<Provider> providers();

  List<Instrumentation> instrumentation();

  /** The permissions and permission trees that the package declares. */
  List<Permission> permissions();

  List<PermissionGroup> permissionGroups();

  /** Those that the manifest asks for at this level, then the {@link #implicitPermissions}. */
  List<String> requestedPermissions();

  /** Those that Android adds for an old target, or because a requested one was later split. */
  List<String> implicitPermissions();

  /** The shared libraries that the device must have, with those that Android adds. */
  List<String> usesLibraries();

  List<String> usesOptionalLibraries();

  List<String> usesNativeLibraries();

  List<String> usesOptionalNativeLibraries();

  List<VersionedLibrary> usesStaticLibraries();

  List<VersionedLibrary> usesSdkLibraries();

  /** The names that the package offers in {@code <library>}. */
  List<String> libraryNames();

  @Nullable VersionedLibrary staticLibrary();

  @Nullable VersionedLibrary sdkLibrary();

  @Nullable Overlay overlay();

  List<FeatureInfo> features();

  /** Each {@code <feature-group>}: a store wants all features of any one. */
  List<List<FeatureInfo>> featureGroups();

  List<ConfigurationInfo> configurations();

  /** The actions that only the system may send. Empty unless parsed as a system app. */
  List<String> protectedBroadcasts();

  /** Former names of the package, from {@code <original-package>}. */
  List<String> originalPackages();

  /** The packages whose permissions this one takes over. */
  List<String> adoptPermissions();

  Queries queries();

  /** Each {@code <upgrade-key-set>} by name, with its public keys as Base64 of their X.509 form. */
  Map<String, List<String>> upgradeKeySets();
}
