package dev.pmsim.core.internal.resolve;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.Mismatch;
import dev.pmsim.content.internal.FilterMatcher;
import dev.pmsim.core.internal.resolve.NearMiss.Cause;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the owners, usually components, whose filters match an intent. Owners are told apart by
 * {@code equals}. Queries change nothing and may run side by side, but not beside a change.
 */
public final class IntentResolver<T> {
  /**
   * What to look for. The intent's package and component are the caller's business.
   *
   * @param resolvedType stands in for the intent's type
   * @param defaultOnly whether a filter needs {@link Intent#CATEGORY_DEFAULT}
   * @param eligible whether an owner is enabled, visible and so on; asked only after a match
   */
  public record Query<T>(
      Intent intent,
      @Nullable String resolvedType,
      boolean defaultOnly,
      Predicate<? super T> eligible) {}

  /** An owner with the first of its filters that was found to match, which need not be the best. */
  public record Hit<T>(T owner, IntentFilter filter, int match) {}

  private final Platform platform;
  private final Map<T, List<RegisteredFilter<T>>> filtersByOwner = new LinkedHashMap<>();
  private final FilterIndex<T> index = new FilterIndex<>();

  public IntentResolver(Platform platform) {
    this.platform = platform;
  }

  /** Registers filters after all that are there. */
  public void add(T owner, List<IntentFilter> filters) {
    for (IntentFilter filter : filters) {
      List<RegisteredFilter<T>> siblings =
          filtersByOwner.computeIfAbsent(owner, unused -> new ArrayList<>(filters.size()));
      RegisteredFilter<T> entry = new RegisteredFilter<>(owner, filter, siblings);
      siblings.add(entry);
      index.add(entry);
    }
  }

  /** Removes all of an owner's filters, if it has any. */
  public void remove(T owner) {
    for (RegisteredFilter<T> entry : filtersOf(owner)) {
      index.remove(entry);
    }
    filtersByOwner.remove(owner);
  }

  /** Returns a new list with one hit per owner, unsorted: in the order that Android finds them. */
  public List<Hit<T>> queryIntent(Query<T> query) {
    return hits(query, index.candidates(query.intent(), query.resolvedType()));
  }

  /**
   * As {@link #queryIntent}, for an intent with a package. Every filter of these owners is tried,
   * in order, so this can find what the index would not.
   */
  public List<Hit<T>> queryIntentAmong(Query<T> query, Collection<? extends T> owners) {
    return hits(query, filtersOfEach(owners));
  }

  /** Explains {@link #queryIntent}: the near misses of the owners it leaves out, nearest first. */
  public List<NearMiss<T>> nearMisses(Query<T> query) {
    return nearMisses(query, filtersByOwner.values(), queryIntent(query));
  }

  /** Explains {@link #queryIntentAmong}. */
  public List<NearMiss<T>> nearMissesAmong(Query<T> query, Collection<? extends T> owners) {
    return nearMisses(query, filtersOfEach(owners), queryIntentAmong(query, owners));
  }

  /**
   * Returns a copy of one table, its keys ordered by hash code as in Android's {@code ArrayMap}.
   */
  public Map<String, List<RegisteredFilter<T>>> table(FilterTable table) {
    Map<String, List<RegisteredFilter<T>>> copy = new LinkedHashMap<>();
    index.rows(table).entrySet().stream()
        .sorted(Comparator.comparingInt(row -> row.getKey().hashCode()))
        .forEachOrdered(row -> copy.put(row.getKey(), List.copyOf(row.getValue())));
    return Collections.unmodifiableMap(copy);
  }

  private List<Hit<T>> hits(Query<T> query, List<List<RegisteredFilter<T>>> rows) {
    FilterMatcher matcher = new FilterMatcher(query.intent(), query.resolvedType(), platform);
    List<Hit<T>> hits = new ArrayList<>();
    Set<RegisteredFilter<T>> decided = new HashSet<>();
    for (List<RegisteredFilter<T>> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        RegisteredFilter<T> entry = row.get(i);
        int match = matcher.match(entry.filter());
        if (match >= 0
            && !lacksDefault(query, entry.filter())
            && decided.add(entry.eldest)
            && query.eligible().test(entry.owner())) {
          hits.add(new Hit<>(entry.owner(), entry.filter(), match));
        }
      }
    }
    return hits;
  }

  private List<NearMiss<T>> nearMisses(
      Query<T> query, Collection<List<RegisteredFilter<T>>> rows, List<Hit<T>> hits) {
    Set<T> found = new HashSet<>();
    hits.forEach(hit -> found.add(hit.owner()));
    FilterMatcher matcher = new FilterMatcher(query.intent(), query.resolvedType(), platform);
    List<NearMiss<T>> misses = new ArrayList<>();
    for (List<RegisteredFilter<T>> row : rows) {
      for (RegisteredFilter<T> entry : row) {
        Mismatch mismatch = matcher.mismatch(entry.filter());
        if (!found.contains(entry.owner()) && isNear(query, entry.filter(), mismatch)) {
          Cause cause = mismatch != null ? Cause.MISMATCH : whyNotFound(query, entry);
          misses.add(new NearMiss<>(entry.owner(), entry.filter(), cause, mismatch));
        }
      }
    }
    misses.sort(Comparator.comparingInt(NearMiss::distance));
    return misses;
  }

  /** A filter for another action is near only if it takes the intent's data or type. */
  private boolean isNear(Query<T> query, IntentFilter filter, @Nullable Mismatch mismatch) {
    if (mismatch == null || mismatch.part() != Mismatch.Part.ACTION) {
      return true;
    }
    Intent anyAction = query.intent().withAction(null);
    return (anyAction.data() != null || query.resolvedType() != null)
        && new FilterMatcher(anyAction, query.resolvedType(), platform).match(filter) >= 0;
  }

  private Cause whyNotFound(Query<T> query, RegisteredFilter<T> matching) {
    if (!query.eligible().test(matching.owner())) {
      return Cause.INELIGIBLE;
    }
    return lacksDefault(query, matching.filter()) ? Cause.NOT_DEFAULT : Cause.NOT_LOOKED_UP;
  }

  private static boolean lacksDefault(Query<?> query, IntentFilter filter) {
    return query.defaultOnly() && !filter.hasCategory(Intent.CATEGORY_DEFAULT);
  }

  private List<RegisteredFilter<T>> filtersOf(T owner) {
    return filtersByOwner.getOrDefault(owner, List.of());
  }

  private List<List<RegisteredFilter<T>>> filtersOfEach(Collection<? extends T> owners) {
    List<List<RegisteredFilter<T>>> rows = new ArrayList<>(owners.size());
    for (T owner : owners) {
      rows.add(filtersOf(owner));
    }
    return rows;
  }
}
