package dev.pmsim.testing;

import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.platform.ApiRange;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/** Turns a {@link DeviceTest} into one {@link DeviceRun} for each of its API levels. */
final class DeviceRuns implements TestTemplateInvocationContextProvider {
  /** 2025-01-01T00:00:00Z. */
  private static final Instant START = Instant.ofEpochSecond(1_735_689_600);

  private static final long SEED = 1;

  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return AnnotationSupport.isAnnotated(context.getTestMethod(), DeviceTest.class);
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    DeviceTest test =
        AnnotationSupport.findAnnotation(context.getTestMethod(), DeviceTest.class).orElseThrow();
    DeviceConfig config =
        DeviceConfig.defaults()
            .withAbis(List.of(test.abis()))
            .withClock(InstantSource.fixed(START))
            .withSeed(SEED)
            .withCache(sharedCache(context));
    if (test.userdebug()) {
      config = config.withUserdebugBuild();
    }
    List<TestTemplateInvocationContext> runs = new ArrayList<>();
    for (int level : levels(test)) {
      runs.add(new DeviceRun(config.withApiLevel(level)));
    }
    return runs.stream();
  }

  private static Set<Integer> levels(DeviceTest test) {
    Set<Integer> levels = new LinkedHashSet<>();
    for (int level : test.api()) {
      levels.add(simulated(level));
    }
    if (test.minApi() == 0 && test.maxApi() == 0) {
      return levels.isEmpty() ? Set.of(DeviceConfig.defaults().apiLevel()) : levels;
    }
    if (!levels.isEmpty()) {
      throw new ExtensionConfigurationException(
          "@DeviceTest takes either api, or minApi and maxApi, not both");
    }
    int first = test.minApi() == 0 ? ApiRange.ALL.first() : simulated(test.minApi());
    int last = test.maxApi() == 0 ? ApiRange.ALL.last() : simulated(test.maxApi());
    if (first > last) {
      throw new ExtensionConfigurationException(
          "@DeviceTest has minApi " + first + " above maxApi " + last);
    }
    for (int level = first; level <= last; level++) {
      levels.add(level);
    }
    return levels;
  }

  private static int simulated(int level) {
    if (!ApiRange.ALL.contains(level)) {
      throw new ExtensionConfigurationException(
          "@DeviceTest asks for API " + level + ", but pmsim simulates " + ApiRange.ALL);
    }
    return level;
  }

  /** One cache serves all the tests of a run, and goes when the run does. */
  private static DeviceCache sharedCache(ExtensionContext context) {
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.create(DeviceRuns.class))
        .getOrComputeIfAbsent(DeviceCache.class, key -> DeviceCache.create(), DeviceCache.class);
  }
}
