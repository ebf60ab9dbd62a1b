package dev.pmsim.core;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.parser.Component;
import java.util.Optional;

/** A component that an intent resolved to. Immutable. */
public interface ResolveInfo {
  ComponentName componentName();

  /** The activity, receiver, service or provider as the manifest declares it. */
  Component component();

  /** The filter that matched. Empty for an explicit intent and for the chooser. */
  Optional<IntentFilter> filter();

  /** The filter's priority after Android's caps. */
  int priority();

  /** Android's {@code MATCH_CATEGORY_} value plus its adjustment. */
  int match();

  /** Whether the filter has CATEGORY_DEFAULT. */
  boolean isDefault();

  /** Whether this is the chooser, standing in for several equally good activities. */
  boolean isChooser();

  ApplicationInfo applicationInfo();
}
