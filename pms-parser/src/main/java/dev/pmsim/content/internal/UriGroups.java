package dev.pmsim.content.internal;

import dev.pmsim.content.PatternMatcher;
import dev.pmsim.content.UriRelativeFilterGroup;
import dev.pmsim.content.UriRelativeFilterGroup.Condition;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies a filter's {@link UriRelativeFilterGroup}s to a URI. */
final class UriGroups {
  private UriGroups() {}

  static boolean allow(List<UriRelativeFilterGroup> groups, UriSyntax uri) {
    for (UriRelativeFilterGroup group : groups) {
      List<Condition> conditions = group.conditions();
      if (!conditions.isEmpty() && conditions.stream().allMatch(each -> holds(each, uri))) {
        return group.allow();
      }
    }
    return false;
  }

  private static boolean holds(Condition condition, UriSyntax uri) {
    return switch (condition.part()) {
      case PATH -> condition.pattern().match(uri.path());
      case QUERY -> anyParameterMatches(condition.pattern(), uri.query());
      case FRAGMENT -> condition.pattern().match(uri.fragment());
    };
  }

  /** Semicolons separate parameters only in a query that ampersands do not divide. */
  private static boolean anyParameterMatches(PatternMatcher pattern, @Nullable String query) {
    return query != null
        && Arrays.stream(query.split(query.split("&").length == 1 ? ";" : "&"))
            .anyMatch(pattern::match);
  }
}
