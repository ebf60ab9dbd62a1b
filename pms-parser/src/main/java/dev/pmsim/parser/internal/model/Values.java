package dev.pmsim.parser.internal.model;

import dev.pmsim.content.Intent;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.ConfigurationInfo;
import dev.pmsim.parser.FeatureInfo;
import dev.pmsim.parser.Overlay;
import dev.pmsim.parser.Queries;
import dev.pmsim.parser.Split;
import dev.pmsim.parser.VersionedLibrary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The small records of the model, which have no package name in them. */
public final class Values {
  private Values() {}

  /** A {@code <uses-feature>}. */
  public record Feature(@Nullable String name, int version, int glEsVersion, boolean required)
      implements FeatureInfo {}

  /** A {@code <uses-configuration>}. */
  public record Configuration(
      int reqTouchScreen,
      int reqKeyboardType,
      int reqNavigation,
      boolean reqHardKeyboard,
      boolean reqFiveWayNav)
      implements ConfigurationInfo {}

  /** The {@code <queries>} elements together. */
  public record QueryLists(List<String> packages, List<Intent> intents, List<String> providers)
      implements Queries {}

  /** An {@code <overlay>}. */
  public record ResourceOverlay(
      String targetPackage, @Nullable String category, int priority, boolean isStatic)
      implements Overlay {}

  /** A static or SDK library. */
  public record Library(String name, long version, List<String> certDigests)
      implements VersionedLibrary {}

  /** A split APK. */
  public record SplitApk(String name, int revisionCode, boolean hasCode) implements Split {}

  /** A {@code <supports-screens>}. */
  public record Screens(
      boolean small,
      boolean normal,
      boolean large,
      boolean xlarge,
      boolean resizeable,
      boolean anyDensity,
      int requiresSmallestWidthDp,
      int compatibleWidthLimitDp,
      int largestWidthLimitDp)
      implements Application.SupportsScreens {}
}
