package dev.pmsim.parser.internal.manifest;

import dev.pmsim.platform.internal.Platform;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The device that a package is parsed for. */
public record ParseOptions(
    Platform platform,
    boolean systemApp,
    boolean checksMinSdk,
    Predicate<String> hasFeature,
    Consumer<String> warnings) {

  /** Options for a user app on a device with every feature, with warnings dropped. */
  public static ParseOptions of(Platform platform) {
    return new ParseOptions(platform, false, true, Defaults.INSTANCE, Defaults.INSTANCE);
  }

  /** A class rather than two lambdas, which would slow a cold start. */
  private enum Defaults implements Predicate<String>, Consumer<String> {
    INSTANCE;

    @Override
    public boolean test(String feature) {
      return true;
    }

    @Override
    public void accept(String warning) {}
  }
}
