package dev.pmsim.core.internal.settings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The order of Android's ArrayMap, in which its settings files list things. */
public final class HashOrder {
  private HashOrder() {}

  public static List<String> of(Collection<String> names) {
    List<String> ordered = new ArrayList<>(names);
    ordered.sort(HashOrder::compare);
    return ordered;
  }

  private static int compare(String a, String b) {
    int byHash = Integer.compare(a.hashCode(), b.hashCode());
    return byHash != 0 ? byHash : a.compareTo(b);
  }
}
