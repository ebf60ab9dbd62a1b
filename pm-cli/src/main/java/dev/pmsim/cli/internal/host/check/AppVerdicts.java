package dev.pmsim.cli.internal.host.check;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one app fared.
 *
 * @param over the version that it was installed over, if any
 * @param ranges in order of level
 */
public record AppVerdicts(Version app, @Nullable Version over, List<Verdict> ranges) {
  public boolean installsEverywhere() {
    return ranges.stream().allMatch(verdict -> verdict.refused() == null);
  }
}
