package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.HTTP_LEGACY_LIBRARY_IMPLIED;
import static dev.pmsim.platform.internal.Rule.IPSEC_LIBRARY_DROPPED;
import static dev.pmsim.platform.internal.Rule.MAPS_LIBRARY_DROPPED;
import static dev.pmsim.platform.internal.Rule.NATIVE_LIBRARY_REQUIRED;
import static dev.pmsim.platform.internal.Rule.REWRITTEN_PARSER;
import static dev.pmsim.platform.internal.Rule.SDK_LIBRARIES;
import static dev.pmsim.platform.internal.Rule.STATIC_LIBRARIES;
import static dev.pmsim.platform.internal.Rule.SYSTEM_APPS_PROVIDE_LIBRARIES;
import static dev.pmsim.platform.internal.Rule.TEST_BASE_LIBRARY_IMPLIED;
import static dev.pmsim.platform.internal.Rule.TEST_RUNNER_BRINGS_MOCK;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.VersionedLibrary;
import dev.pmsim.parser.internal.model.ApplicationFlags;
import dev.pmsim.platform.internal.Platform;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The shared libraries that a package uses and offers. */
final class Libraries {
  private static final String TEST_RUNNER = "android.test.runner";
  private static final String TEST_BASE = "android.test.base";
  private static final String HTTP_LEGACY = "org.apache.http.legacy";
  private static final List<String> HIDL =
      List.of("android.hidl.base-V1.0-java", "android.hidl.manager-V1.0-java");

  final Set<String> required = new LinkedHashSet<>();
  final Set<String> optional = new LinkedHashSet<>();
  final Set<String> requiredNative = new LinkedHashSet<>();
  final Set<String> optionalNative = new LinkedHashSet<>();
  final Map<String, VersionedLibrary> usedStatic = new LinkedHashMap<>();
  final Map<String, VersionedLibrary> usedSdks = new LinkedHashMap<>();
  final Set<String> offered = new LinkedHashSet<>();
  @Nullable VersionedLibrary staticLibrary;
  @Nullable VersionedLibrary sdkLibrary;

  /** Reads a child of {@code <application>} if it is about libraries, and says whether it was. */
  boolean parse(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    if (!isKnown(in, pkg.currentSplit == null)) {
      return false;
    }
    switch (in.name()) {
      case "uses-library" -> parseUse(in, pkg, required, optional);
      case "uses-native-library" -> parseUse(in, pkg, requiredNative, optionalNative);
      case "uses-static-library" -> VersionedLibraries.STATIC.parseUse(in, pkg, usedStatic);
      case "uses-sdk-library" -> VersionedLibraries.SDK.parseUse(in, pkg, usedSdks);
      case "static-library" -> {
        staticLibrary = VersionedLibraries.STATIC.parseOffer(in, pkg, staticLibrary);
        pkg.application.privateFlags |= ApplicationFlags.PRIVATE_STATIC_SHARED_LIBRARY;
      }
      case "sdk-library" -> sdkLibrary = VersionedLibraries.SDK.parseOffer(in, pkg, sdkLibrary);
      default -> {
        String name = in.attributes().literal(Attr.NAME);
        if (name != null) {
          offered.add(name);
        }
        in.endLeaf();
      }
    }
    return true;
  }

  private static boolean isKnown(ManifestReader in, boolean inBase) {
    return switch (in.name()) {
      case "uses-library" -> true;
      case "uses-native-library" -> in.has(NATIVE_LIBRARY_REQUIRED);
      case "uses-static-library" -> in.has(STATIC_LIBRARIES);
      case "uses-sdk-library" -> in.has(SDK_LIBRARIES);
      case "library" -> inBase && in.has(SYSTEM_APPS_PROVIDE_LIBRARIES);
      case "static-library" -> inBase && in.has(STATIC_LIBRARIES);
      case "sdk-library" -> inBase && in.has(SDK_LIBRARIES);
      default -> false;
    };
  }

  private static void parseUse(
      ManifestReader in, PackageBuilder pkg, Set<String> required, Set<String> optional)
      throws PackageParserException {
    String name = in.attributes().literal(Attr.NAME);
    if (name != null) {
      (in.attributes().bool(Attr.REQUIRED, true) ? required : optional).add(name);
      if (required.contains(name) && (pkg.currentSplit != null || in.has(REWRITTEN_PARSER))) {
        optional.remove(name);
      }
    }
    in.endLeaf();
  }

  /** Adds the libraries that left the boot class path, and drops those that are still on it. */
  void addImplied(ParseOptions options, int targetSdk) {
    Platform platform = options.platform();
    if (!platform.has(TEST_RUNNER_BRINGS_MOCK)) {
      return;
    }
    if (platform.has(MAPS_LIBRARY_DROPPED)) {
      drop("com.google.android.maps");
    }
    if (platform.has(IPSEC_LIBRARY_DROPPED)) {
      drop("android.net.ipsec.ike");
    }
    if (platform.has(HTTP_LEGACY_LIBRARY_IMPLIED)) {
      addForOldTargets(options.systemApp(), targetSdk);
    } else {
      drop(HTTP_LEGACY);
    }
    addBeside(TEST_RUNNER, "android.test.mock");
    if (!platform.has(TEST_BASE_LIBRARY_IMPLIED)) {
      drop(TEST_BASE);
    } else if (targetSdk < TargetSdk.R) {
      addFirst(required, TEST_BASE);
    } else {
      addBeside(TEST_RUNNER, TEST_BASE);
    }
  }

  private void addForOldTargets(boolean systemApp, int targetSdk) {
    if (targetSdk < TargetSdk.P) {
      addFirst(required, HTTP_LEGACY);
    }
    for (String name : HIDL) {
      if (systemApp && targetSdk < TargetSdk.Q) {
        addFirst(required, name);
      } else {
        drop(name);
      }
    }
  }

  /** Adds a dependency of a library that is used, as required or optional as that library is. */
  private void addBeside(String library, String dependency) {
    if (required.contains(library)) {
      addFirst(required, dependency);
    } else if (optional.contains(library)) {
      addFirst(optional, dependency);
    }
  }

  private void addFirst(Set<String> names, String name) {
    if (!required.contains(name) && !optional.contains(name)) {
      List<String> others = List.copyOf(names);
      names.clear();
      names.add(name);
      names.addAll(others);
    }
  }

  private void drop(String name) {
    required.remove(name);
    optional.remove(name);
  }
}
