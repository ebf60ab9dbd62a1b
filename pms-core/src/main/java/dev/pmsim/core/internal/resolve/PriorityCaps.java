package dev.pmsim.core.internal.resolve;

import static dev.pmsim.platform.internal.Rule.PRIORITY_NEEDS_PRIVILEGE;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.Activity;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Keeps an app from jumping the queue of activities by declaring a high priority. */
final class PriorityCaps {
  private static final Set<String> PROTECTED_ACTIONS =
      Set.of(
          Intent.ACTION_SEND,
          Intent.ACTION_SENDTO,
          "android.intent.action.SEND_MULTIPLE",
          Intent.ACTION_VIEW);
  private static final String SETUP_WIZARD = "android.intent.category.SETUP_WIZARD";

  private PriorityCaps() {}

  /** Returns an activity's filters with the priorities that they are registered with. */
  static List<IntentFilter> apply(Platform platform, PackageState state, Component activity) {
    List<IntentFilter> filters = new ArrayList<>();
    for (IntentFilter filter : activity.filters()) {
      int cap = filter.priority() > 0 ? capOf(platform, state, activity, filter) : 0;
      filters.add(filter.priority() > cap ? filter.toBuilder().priority(cap).build() : filter);
    }
    return filters;
  }

  private static int capOf(
      Platform platform, PackageState state, Component activity, IntentFilter filter) {
    String packageName = activity.packageName();
    PackageSetting setting = state.settings.require(packageName);
    if (!platform.has(PRIORITY_NEEDS_PRIVILEGE)) {
      return setting.isSystem() ? filter.priority() : 0;
    }
    ParsedPackage factory = state.factoryManifests.get(packageName);
    if (!setting.code().isPrivileged()
        || (!Collections.disjoint(filter.actions(), PROTECTED_ACTIONS)
            && !isSetupWizard(state.loaded.require(packageName).manifest()))) {
      return 0;
    }
    return factory == null ? filter.priority() : priorityInImage(factory, activity, filter);
  }

  /** The highest priority among the image's filters that accept at least what this one does. */
  private static int priorityInImage(
      ParsedPackage factory, Component activity, IntentFilter filter) {
    for (Activity original : factory.activities()) {
      if (!Collections.disjoint(namesOf(original), namesOf(activity))) {
        int highest = 0;
        for (IntentFilter wider : original.filters()) {
          if (wider.actions().containsAll(filter.actions())
              && wider.categories().containsAll(filter.categories())
              && wider.schemes().containsAll(filter.schemes())
              && wider.authorities().containsAll(filter.authorities())) {
            highest = Math.max(highest, wider.priority());
          }
        }
        return highest;
      }
    }
    return 0;
  }

  private static List<String> namesOf(Component activity) {
    String target = activity instanceof Activity alias ? alias.targetActivity() : null;
    return target == null ? List.of(activity.name()) : List.of(activity.name(), target);
  }

  private static boolean isSetupWizard(ParsedPackage manifest) {
    return manifest.activities().stream()
        .flatMap(activity -> activity.filters().stream())
        .anyMatch(
            filter -> filter.hasAction(Intent.ACTION_MAIN) && filter.hasCategory(SETUP_WIZARD));
  }
}
