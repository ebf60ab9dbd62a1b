package dev.pmsim.core.internal.resolve;

import static dev.pmsim.core.internal.resolve.FilterTable.BASE_TYPES;
import static dev.pmsim.core.internal.resolve.FilterTable.FULL_TYPES;
import static dev.pmsim.core.internal.resolve.FilterTable.NON_DATA_ACTIONS;
import static dev.pmsim.core.internal.resolve.FilterTable.SCHEMES;
import static dev.pmsim.core.internal.resolve.FilterTable.TYPED_ACTIONS;
import static dev.pmsim.core.internal.resolve.FilterTable.WILD_TYPES;

import dev.pmsim.content.Intent;
import dev.pmsim.content.internal.MimeTypes;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides which filters an intent is tried against, and in which order. It is more than a cache: a
 * filter that would match is not found unless one of these look-ups leads to it.
 */
final class FilterIndex<T> {
  private final Map<FilterTable, Map<String, List<RegisteredFilter<T>>>> tables =
      new EnumMap<>(FilterTable.class);

  FilterIndex() {
    for (FilterTable table : FilterTable.values()) {
      tables.put(table, new HashMap<>());
    }
  }

  void add(RegisteredFilter<T> entry) {
    for (FilterTable table : FilterTable.values()) {
      for (String key : table.keysOf(entry.filter())) {
        rows(table).computeIfAbsent(key, unused -> new ArrayList<>(2)).add(entry);
      }
    }
  }

  void remove(RegisteredFilter<T> entry) {
    for (FilterTable table : FilterTable.values()) {
      for (String key : table.keysOf(entry.filter())) {
        List<RegisteredFilter<T>> row = row(table, key);
        row.remove(entry);
        if (row.isEmpty()) {
          rows(table).remove(key);
        }
      }
    }
  }

  /** Returns the rows to try, in order. A filter may be in several of them. */
  List<List<RegisteredFilter<T>>> candidates(Intent intent, @Nullable String type) {
    List<RegisteredFilter<T>> byScheme = row(SCHEMES, intent.scheme());
    if (type == null) {
      return List.of(intent.scheme() == null ? row(NON_DATA_ACTIONS, intent.action()) : byScheme);
    }
    String base = MimeTypes.base(type);
    if (base.isEmpty()) {
      return List.of(byScheme);
    }
    if (base.equals("*")) {
      return List.of(row(TYPED_ACTIONS, intent.action()), byScheme);
    }
    return List.of(
        MimeTypes.isWild(type) ? row(BASE_TYPES, base) : row(FULL_TYPES, type),
        row(WILD_TYPES, base),
        row(WILD_TYPES, "*"),
        byScheme);
  }

  Map<String, List<RegisteredFilter<T>>> rows(FilterTable table) {
    return Objects.requireNonNull(tables.get(table));
  }

  private List<RegisteredFilter<T>> row(FilterTable table, @Nullable String key) {
    return key == null ? List.of() : rows(table).getOrDefault(key, List.of());
  }
}
