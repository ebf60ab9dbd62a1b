package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.Application;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.ApplicationFlags;
import dev.pmsim.parser.internal.model.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code <supports-screens>} elements. What they leave open follows from the target. */
final class ScreenSupport {
  private static final List<Integer> CHOICES =
      List.of(
          Attr.SMALL_SCREENS,
          Attr.NORMAL_SCREENS,
          Attr.LARGE_SCREENS,
          Attr.XLARGE_SCREENS,
          Attr.RESIZEABLE,
          Attr.ANY_DENSITY);

  private final Map<Integer, Boolean> declared = new HashMap<>();
  private int requiresSmallestWidth;
  private int compatibleWidthLimit;
  private int largestWidthLimit;

  void parse(ManifestReader in) throws PackageParserException {
    Attributes attributes = in.attributes();
    for (int id : CHOICES) {
      if (attributes.has(id)) {
        declared.put(id, attributes.bool(id, true));
      }
    }
    requiresSmallestWidth = attributes.strictInteger(Attr.REQUIRES_SMALLEST_WIDTH_DP, 0);
    compatibleWidthLimit = attributes.strictInteger(Attr.COMPATIBLE_WIDTH_LIMIT_DP, 0);
    largestWidthLimit = attributes.strictInteger(Attr.LARGEST_WIDTH_LIMIT_DP, 0);
    in.endLeaf();
  }

  Application.SupportsScreens build(int targetSdk) {
    boolean knowsScreens = targetSdk >= TargetSdk.DONUT;
    return new Values.Screens(
        declared.getOrDefault(Attr.SMALL_SCREENS, knowsScreens),
        declared.getOrDefault(Attr.NORMAL_SCREENS, true),
        declared.getOrDefault(Attr.LARGE_SCREENS, knowsScreens),
        declared.getOrDefault(Attr.XLARGE_SCREENS, targetSdk >= TargetSdk.GINGERBREAD),
        declared.getOrDefault(Attr.RESIZEABLE, knowsScreens),
        declared.getOrDefault(Attr.ANY_DENSITY, knowsScreens),
        requiresSmallestWidth,
        compatibleWidthLimit,
        largestWidthLimit);
  }

  /** Returns the same as bits of the application's flags. */
  static int flags(Application.SupportsScreens screens) {
    return (screens.small() ? ApplicationFlags.SUPPORTS_SMALL_SCREENS : 0)
        | (screens.normal() ? ApplicationFlags.SUPPORTS_NORMAL_SCREENS : 0)
        | (screens.large() ? ApplicationFlags.SUPPORTS_LARGE_SCREENS : 0)
        | (screens.xlarge() ? ApplicationFlags.SUPPORTS_XLARGE_SCREENS : 0)
        | (screens.resizeable() ? ApplicationFlags.RESIZEABLE_FOR_SCREENS : 0)
        | (screens.anyDensity() ? ApplicationFlags.SUPPORTS_SCREEN_DENSITIES : 0);
  }
}
