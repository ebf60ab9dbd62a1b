package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.PERMISSION_NAME_LIMIT;
import static dev.pmsim.platform.internal.Rule.PERMISSION_SDK_BOUNDS;
import static dev.pmsim.platform.internal.Rule.USES_PERMISSION_CHILDREN;
import static dev.pmsim.platform.internal.Rule.USES_PERMISSION_MAX_SDK;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.res.TypedValue;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code <uses-permission>} elements, and the permissions that they imply. */
final class RequestedPermissions {
  private static final int MAX_NAME_LENGTH = 512;

  /** Each name with its {@code usesPermissionFlags}. */
  private final Map<String, Integer> requests = new LinkedHashMap<>();

  void parse(ManifestReader in, String packageName) throws PackageParserException {
    Attributes attributes = in.attributes();
    String name = attributes.literal(Attr.NAME);
    if (name != null && name.length() > MAX_NAME_LENGTH && in.has(PERMISSION_NAME_LIMIT)) {
      throw in.malformed("The name in the <uses-permission> is greater than " + MAX_NAME_LENGTH);
    }
    int flags = attributes.integer(Attr.USES_PERMISSION_FLAGS, 0);
    boolean atThisLevel = appliesAtThisLevel(in);
    if (!parseFeatureConditions(in) || !atThisLevel || name == null) {
      return;
    }
    Integer earlier = requests.putIfAbsent(name.intern(), flags);
    if (earlier != null) {
      String where = name + " in package: " + packageName + " at: " + in.position();
      if (earlier != flags) {
        throw in.malformed("Conflicting uses-permissions flags: " + where);
      }
      in.warn("Ignoring duplicate uses-permissions/uses-permissions-sdk-m: " + where);
    }
  }

  private static boolean appliesAtThisLevel(ManifestReader in) throws PackageParserException {
    int api = in.options().platform().api();
    TypedValue max = in.attributes().peek(Attr.MAX_SDK_VERSION);
    TypedValue min = in.attributes().peek(Attr.MIN_SDK_VERSION);
    if (in.has(PERMISSION_SDK_BOUNDS)) {
      return (max == null || !max.isInteger() || api <= max.data())
          && (min == null || !min.isInteger() || api >= min.data());
    }
    return !in.has(USES_PERMISSION_MAX_SDK)
        || max == null
        || !max.isInteger()
        || max.data() == 0
        || api <= max.data();
  }

  /** Reads to the end of the element, and returns whether the device's features suit it. */
  private static boolean parseFeatureConditions(ManifestReader in) throws PackageParserException {
    boolean suits = meets(in, in.attributes().fixedString(Attr.REQUIRED_FEATURE), true);
    suits &= meets(in, in.attributes().fixedString(Attr.REQUIRED_NOT_FEATURE), false);
    if (!in.has(USES_PERMISSION_CHILDREN)) {
      in.endLeaf();
      return suits;
    }
    for (int depth = in.depth(); in.nextChild(depth); ) {
      boolean wanted = in.name().equals("required-feature");
      if (wanted || in.name().equals("required-not-feature")) {
        String feature = in.attributes().text(Attr.NAME);
        if (feature == null || feature.isEmpty()) {
          throw in.malformed("Feature name is missing from <" + in.name() + "> tag.");
        }
        suits &= meets(in, feature, wanted);
      } else {
        in.skipUnknown("<uses-permission>");
      }
    }
    return suits;
  }

  private static boolean meets(ManifestReader in, @Nullable String feature, boolean wanted) {
    return feature == null || in.options().hasFeature().test(feature) == wanted;
  }

  /** Adds what Android requests on the app's behalf, and returns it. */
  List<String> addImplied(Platform platform, int targetSdk) {
    List<String> added = new ArrayList<>();
    for (ImpliedPermissions.Implication implication : ImpliedPermissions.on(platform)) {
      if (targetSdk < implication.belowTarget()
          && (implication.cause() == null || requests.containsKey(implication.cause()))) {
        for (String name : implication.implied()) {
          if (requests.putIfAbsent(name, 0) == null) {
            added.add(name);
          }
        }
      }
    }
    return List.copyOf(added);
  }

  List<String> names() {
    return List.copyOf(requests.keySet());
  }
}
