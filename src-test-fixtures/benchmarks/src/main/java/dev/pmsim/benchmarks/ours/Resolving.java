package dev.pmsim.benchmarks.ours;

import dev.pmsim.benchmarks.Figures;
import dev.pmsim.benchmarks.IntentCase;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.resolve.IntentResolver;
import dev.pmsim.parser.Activity;
import dev.pmsim.platform.internal.Platform;
import java.nio.file.Path;
import java.util.List;

/** Answers the intent cases with the resolver alone, and then with a whole device. */
public final class Resolving {
  /** Adds visibility, enabled state, sorting and result objects, which the peer leaves out. */
  public static final String WHOLE_QUERY = "whole-query";

  private Resolving() {}

  public static void main(String[] args) throws Exception {
    Path vectors = Path.of(args[0]);
    List<IntentCase> cases = IntentCase.readAll(vectors);

    IntentResolver<String> resolver = new IntentResolver<>(new Platform(28));
    for (Activity activity : IntentCase.activities(vectors)) {
      resolver.add(activity.name(), activity.filters());
    }
    Figures.report(
        Figures.TIME,
        IntentCase.time(
            cases,
            intent -> new IntentResolver.Query<String>(intent, intent.type(), false, owner -> true),
            resolver::queryIntent,
            IntentResolver.Hit::owner));

    try (Device device = Device.inMemory(DeviceConfig.api(28))) {
      device.install(vectors.resolve("filters.apk"));
      Figures.report(
          WHOLE_QUERY,
          IntentCase.time(
              cases,
              intent -> intent,
              device.packageManager()::queryIntentActivities,
              result -> result.component().name()));
    }
  }
}
