package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.Activity;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.ConfigurationInfo;
import dev.pmsim.parser.FeatureInfo;
import dev.pmsim.parser.Instrumentation;
import dev.pmsim.parser.Overlay;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import dev.pmsim.parser.PermissionGroup;
import dev.pmsim.parser.Provider;
import dev.pmsim.parser.Queries;
import dev.pmsim.parser.Service;
import dev.pmsim.parser.Split;
import dev.pmsim.parser.VersionedLibrary;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A parsed package. */
public record PackageRecord(
    String packageName,
    int versionCode,
    int versionCodeMajor,
    @Nullable String versionName,
    int baseRevisionCode,
    int minSdkVersion,
    int targetSdkVersion,
    int compileSdkVersion,
    int targetSandboxVersion,
    int installLocation,
    boolean coreApp,
    @Nullable String sharedUserId,
    int sharedUserMaxSdkVersion,
    List<Split> splits,
    Application application,
    List<Activity> activities,
    List<Activity> receivers,
    List<Service> services,
    List<Provider> providers,
    List<Instrumentation> instrumentation,
    List<Permission> permissions,
    List<PermissionGroup> permissionGroups,
    List<String> requestedPermissions,
    List<String> implicitPermissions,
    List<String> usesLibraries,
    List<String> usesOptionalLibraries,
    List<String> usesNativeLibraries,
    List<String> usesOptionalNativeLibraries,
    List<VersionedLibrary> usesStaticLibraries,
    List<VersionedLibrary> usesSdkLibraries,
    List<String> libraryNames,
    @Nullable VersionedLibrary staticLibrary,
    @Nullable VersionedLibrary sdkLibrary,
    @Nullable Overlay overlay,
    List<FeatureInfo> features,
    List<List<FeatureInfo>> featureGroups,
    List<ConfigurationInfo> configurations,
    List<String> protectedBroadcasts,
    List<String> originalPackages,
    List<String> adoptPermissions,
    Queries queries,
    Map<String, List<String>> upgradeKeySets)
    implements ParsedPackage {

  @Override
  public List<String> splitNames() {
    return splits.isEmpty() ? List.of() : splits.stream().map(Split::name).toList();
  }

  /**
   * Returns a copy under another package name, for {@code <original-package>}. As on a device,
   * class, process and permission names stay as they are.
   */
  public static ParsedPackage renamed(ParsedPackage pkg, String name) {
    return ((PackageRecord) pkg).inPackage(name);
  }

  private PackageRecord inPackage(String name) {
    return new PackageRecord(
        name,
        versionCode,
        versionCodeMajor,
        versionName,
        baseRevisionCode,
        minSdkVersion,
        targetSdkVersion,
        compileSdkVersion,
        targetSandboxVersion,
        installLocation,
        coreApp,
        sharedUserId,
        sharedUserMaxSdkVersion,
        splits,
        ((ApplicationRecord) application).inPackage(name),
        map(activities, a -> ((ActivityRecord) a).inPackage(name)),
        map(receivers, r -> ((ActivityRecord) r).inPackage(name)),
        map(services, s -> ((ServiceRecord) s).inPackage(name)),
        map(providers, p -> ((ProviderRecord) p).inPackage(name)),
        map(instrumentation, i -> ((InstrumentationRecord) i).inPackage(name)),
        map(permissions, p -> ((PermissionRecord) p).inPackage(name)),
        map(permissionGroups, g -> ((PermissionGroupRecord) g).inPackage(name)),
        requestedPermissions,
        implicitPermissions,
        usesLibraries,
        usesOptionalLibraries,
        usesNativeLibraries,
        usesOptionalNativeLibraries,
        usesStaticLibraries,
        usesSdkLibraries,
        libraryNames,
        staticLibrary,
        sdkLibrary,
        overlay,
        features,
        featureGroups,
        configurations,
        protectedBroadcasts,
        originalPackages,
        adoptPermissions,
        queries,
        upgradeKeySets);
  }

  private static <T> List<T> map(List<T> items, UnaryOperator<T> change) {
    return items.stream().map(change).toList();
  }

  @Override
  public String toString() {
    return "Package{" + packageName + " " + longVersionCode() + "}";
  }
}
