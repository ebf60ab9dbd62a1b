package dev.pmsim.cli.internal.shell.process;

import static dev.pmsim.platform.internal.Rule.LISTS_BY_HASH_CODE;

import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The orders in which Android's collections hand out what commands print unsorted. */
public final class HashOrders {
  private HashOrders() {}

  /** As the level's package manager keeps them; by name where it used a HashMap. */
  public static List<String> of(Platform platform, Collection<String> keys) {
    return platform.has(LISTS_BY_HASH_CODE) ? arrayMap(keys) : List.copyOf(new TreeSet<>(keys));
  }

  /** As an {@code ArrayMap} or {@code ArraySet}: by ascending hash code. */
  public static List<String> arrayMap(Collection<String> keys) {
    List<String> ordered = new ArrayList<>(new TreeSet<>(keys));
    ordered.sort(new ByHashCode());
    return ordered;
  }

  private static final class ByHashCode implements Comparator<String> {
    @Override
    public int compare(String first, String second) {
      return Integer.compare(first.hashCode(), second.hashCode());
    }
  }
}
