package dev.pmsim.core.internal.query;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.parser.Component;
import java.util.Optional;

/** A {@link ResolveInfo}. Its filter already has the capped priority. */
record Resolution(
    Component component,
    Optional<IntentFilter> filter,
    int match,
    boolean isChooser,
    ApplicationInfo applicationInfo)
    implements ResolveInfo {

  /** A component that was found by its name, not by a filter. */
  static Resolution direct(Component component, ApplicationInfo application) {
    return new Resolution(component, Optional.empty(), 0, false, application);
  }

  @Override
  public ComponentName componentName() {
    return new ComponentName(component.packageName(), component.name());
  }

  @Override
  public int priority() {
    return filter.isPresent() ? filter.get().priority() : 0;
  }

  @Override
  public boolean isDefault() {
    return filter.isPresent() && filter.get().hasCategory(Intent.CATEGORY_DEFAULT);
  }

  @Override
  public String toString() {
    return PlainText.of(componentName().flattenToShortString());
  }
}
