package dev.pmsim.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Rule;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Runs one scenario on the levels next to a rule's boundaries and on the reference levels, each on
 * a fresh device. With {@code PMSIM_EVERY_LEVEL=1} it runs on every level.
 */
final class Sides {
  private static final Set<Integer> REFERENCE_LEVELS = Set.of(10, 23, 28, 34);
  private static final boolean EVERY_LEVEL = "1".equals(System.getenv("PMSIM_EVERY_LEVEL"));
  private static final DeviceConfig CONFIG =
      DeviceConfig.defaults()
          .withClock(InstantSource.fixed(Instant.parse("2025-01-01T00:00:00Z")))
          .withSeed(1)
          .withCache(DeviceCache.create());

  /** Does something to a device, and returns what it saw. */
  interface Scenario {
    Object run(Phone phone) throws Exception;
  }

  private final Rule rule;
  private final IntPredicate applies;

  private Sides(Rule rule, IntPredicate applies) {
    this.rule = rule;
    this.applies = applies;
  }

  static Sides across(Rule rule) {
    return new Sides(rule, ApiRange.ALL::contains);
  }

  /** Leaves out the levels that lack a rule which the scenario needs. */
  Sides among(Rule needed) {
    return new Sides(rule, applies.and(needed.levels()::contains));
  }

  /** Leaves out the levels where another rule decides the scenario. */
  Sides outside(Rule other) {
    return new Sides(rule, applies.and(level -> !other.levels().contains(level)));
  }

  /** Asserts what the scenario sees on the levels that have the rule, and on the others. */
  void expect(Object with, Object without, Scenario scenario) {
    assertThat(with).as("the two sides of %s", rule).isNotEqualTo(without);
    List<Integer> levels = levels();
    assertThat(levels)
        .as("two neighbouring levels that %s divides", rule)
        .anyMatch(level -> levels.contains(level + 1) && divides(level));
    assertSoftly(
        softly -> {
          for (int level : levels) {
            softly
                .assertThat(observe(level, scenario))
                .as("API %d, %s %s", level, has(level) ? "with" : "without", rule)
                .isEqualTo(has(level) ? with : without);
          }
        });
  }

  /** Asserts that the scenario returns true exactly on the levels that have the rule. */
  void onlyWith(Scenario scenario) {
    expect(true, false, scenario);
  }

  /** Asserts that the scenario returns true exactly on the levels that lack the rule. */
  void onlyWithout(Scenario scenario) {
    expect(false, true, scenario);
  }

  private List<Integer> levels() {
    return IntStream.rangeClosed(ApiRange.ALL.first(), ApiRange.ALL.last())
        .filter(l -> EVERY_LEVEL || REFERENCE_LEVELS.contains(l) || divides(l) || divides(l - 1))
        .filter(applies)
        .boxed()
        .toList();
  }

  /** Whether a boundary lies between this level and the next. */
  private boolean divides(int level) {
    return ApiRange.ALL.contains(level)
        && ApiRange.ALL.contains(level + 1)
        && has(level) != has(level + 1);
  }

  private boolean has(int level) {
    return rule.levels().contains(level);
  }

  private static Object observe(int level, Scenario scenario) {
    try (Device device = Device.inMemory(CONFIG.withApiLevel(level))) {
      return scenario.run(new Phone(device));
    } catch (Exception | AssertionError e) {
      throw new AssertionError("API " + level + ": " + e, e);
    }
  }
}
