package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.Activity;
import dev.pmsim.parser.Instrumentation;
import dev.pmsim.parser.Overlay;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import dev.pmsim.parser.PermissionGroup;
import dev.pmsim.parser.Provider;
import dev.pmsim.parser.Service;
import dev.pmsim.parser.Split;
import dev.pmsim.parser.internal.model.PackageRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A package while its manifests are read. */
public final class PackageBuilder {
  final String name;
  int versionCode;
  int versionCodeMajor;
  @Nullable String versionName;
  int revisionCode;
  int minSdk;
  int targetSdk;
  int compileSdk;
  int targetSandboxVersion;
  int installLocation;
  boolean coreApp;
  @Nullable String sharedUserId;
  int sharedUserMaxSdk;
  @Nullable Overlay overlay;
  Map<String, List<String>> upgradeKeySets = Map.of();

  /** The split whose manifest is being read; null for the base. */
  @Nullable String currentSplit;

  final ApplicationBuilder application;
  final TargetChecks targetChecks = new TargetChecks();
  final ScreenSupport screens = new ScreenSupport();
  final RequestedPermissions requested = new RequestedPermissions();
  final Libraries libraries = new Libraries();
  final Requirements requirements = new Requirements();
  final Attributions attributions = new Attributions();
  final QueriesBuilder queries = new QueriesBuilder();
  final List<Split> splits = new ArrayList<>();
  final List<ActivityBuilder> activities = new ArrayList<>();
  final Map<String, ActivityBuilder> activitiesByName = new HashMap<>();
  final List<ActivityBuilder> receivers = new ArrayList<>();
  final List<ServiceBuilder> services = new ArrayList<>();
  final List<Provider> providers = new ArrayList<>();
  final List<Instrumentation> instrumentation = new ArrayList<>();
  final List<Permission> permissions = new ArrayList<>();
  final List<PermissionGroup> permissionGroups = new ArrayList<>();
  final Set<String> protectedBroadcasts = new LinkedHashSet<>();
  final List<String> originalPackages = new ArrayList<>();
  final List<String> adoptPermissions = new ArrayList<>();

  PackageBuilder(String name) {
    this.name = name;
    this.application = new ApplicationBuilder(name);
  }

  public ParsedPackage build(ParseOptions options) {
    List<String> implicit = requested.addImplied(options.platform(), targetSdk);
    libraries.addImplied(options, targetSdk);
    List<Service> builtServices = new ArrayList<>();
    for (ServiceBuilder service : services) {
      builtServices.add(service.build());
    }
    return new PackageRecord(
        name,
        versionCode,
        versionCodeMajor,
        versionName,
        revisionCode,
        minSdk,
        targetSdk,
        compileSdk,
        targetSandboxVersion,
        installLocation,
        coreApp,
        sharedUserId,
        sharedUserMaxSdk,
        List.copyOf(splits),
        application.build(screens.build(targetSdk)),
        build(activities),
        build(receivers),
        List.copyOf(builtServices),
        List.copyOf(providers),
        List.copyOf(instrumentation),
        List.copyOf(permissions),
        List.copyOf(permissionGroups),
        requested.names(),
        implicit,
        List.copyOf(libraries.required),
        List.copyOf(libraries.optional),
        List.copyOf(libraries.requiredNative),
        List.copyOf(libraries.optionalNative),
        List.copyOf(libraries.usedStatic.values()),
        List.copyOf(libraries.usedSdks.values()),
        List.copyOf(libraries.offered),
        libraries.staticLibrary,
        libraries.sdkLibrary,
        overlay,
        List.copyOf(requirements.features),
        List.copyOf(requirements.featureGroups),
        List.copyOf(requirements.configurations),
        List.copyOf(protectedBroadcasts),
        List.copyOf(originalPackages),
        List.copyOf(adoptPermissions),
        queries.build(),
        upgradeKeySets);
  }

  private static List<Activity> build(List<ActivityBuilder> builders) {
    List<Activity> built = new ArrayList<>(builders.size());
    for (ActivityBuilder builder : builders) {
      built.add(builder.build());
    }
    return List.copyOf(built);
  }
}
