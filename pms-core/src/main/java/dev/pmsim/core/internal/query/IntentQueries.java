package dev.pmsim.core.internal.query;

import static dev.pmsim.platform.internal.Rule.RESULTS_SORTED_BY_PACKAGE;
import static dev.pmsim.platform.internal.Rule.SYSTEM_RESULTS_FIRST;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.resolve.ComponentResolver;
import dev.pmsim.core.internal.resolve.IntentResolver;
import dev.pmsim.core.internal.resolve.Miss;
import dev.pmsim.core.internal.resolve.NearMiss;
import dev.pmsim.core.internal.resolve.Registered;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.Provider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Finds the components that take an intent, in Android's order, and explains the near misses. */
public final class IntentQueries {
  private final DeviceContext device;
  private final ComponentResolver components;
  private final PermissionChecker permissions;

  public IntentQueries(
      DeviceContext device, ComponentResolver components, PermissionChecker permissions) {
    this.device = device;
    this.components = components;
    this.permissions = permissions;
  }

  public List<ResolveInfo> query(
      Caller caller, ComponentKind kind, Intent intent, List<QueryFlag> flags) {
    permissions.enforceCrossUser(caller, caller.userId());
    return components.read(
        kind,
        (state, resolver) -> {
          Viewpoint view = new Viewpoint(device, state, caller, flags);
          ComponentName explicit = intent.component();
          if (explicit != null) {
            return byName(view, kind, explicit);
          }
          List<ResolveInfo> found = matches(view, kind, resolver, intent);
          boolean toBrowsers =
              kind == ComponentKind.ACTIVITY
                  && WebLinks.goToBrowsers(device.platform(), view, intent, found);
          return toBrowsers
              ? found.stream().filter(WebLinks::isBrowser).toList()
              : Collections.unmodifiableList(found);
        });
  }

  public List<Miss> nearMisses(
      Caller caller, ComponentKind kind, Intent intent, List<QueryFlag> flags) {
    return components.read(
        kind,
        (state, resolver) -> {
          Viewpoint view = new Viewpoint(device, state, caller, flags);
          List<Miss> misses = new ArrayList<>();
          List<ResolveInfo> found = matches(view, kind, resolver, intent);
          if (kind == ComponentKind.ACTIVITY
              && WebLinks.goToBrowsers(device.platform(), view, intent, found)) {
            for (ResolveInfo app : found) {
              if (!WebLinks.isBrowser(app)) {
                misses.add(
                    new Miss(app.componentName(), app.filter().orElseThrow(), WebLinks.WHY_NOT));
              }
            }
          }
          IntentResolver.Query<Registered> query = queryFor(view, intent);
          String packageName = intent.packageName();
          for (NearMiss<Registered> miss :
              packageName == null
                  ? resolver.nearMisses(query)
                  : resolver.nearMissesAmong(query, ownedBy(state, kind, packageName))) {
            String objection =
                miss.cause() == NearMiss.Cause.INELIGIBLE
                    ? view.objectionTo(miss.owner().component(), intent.isExcludingStopped())
                    : null;
            misses.add(
                new Miss(
                    miss.owner().name(),
                    miss.filter(),
                    objection == null ? miss.why() : objection));
          }
          return misses;
        });
  }

  public Optional<ResolveInfo> resolveContentProvider(
      PackageState state, Caller caller, String authority, List<QueryFlag> flags) {
    permissions.enforceCrossUser(caller, caller.userId());
    Viewpoint view = new Viewpoint(device, state, caller, flags);
    String holder = state.authorities.get(authority);
    for (Provider provider :
        holder == null
            ? List.<Provider>of()
            : state.loaded.require(holder).manifest().providers()) {
      if (List.of(provider.authority().split(";")).contains(authority)) {
        return view.objectionTo(provider, false) == null
            ? Optional.of(Resolution.direct(provider, view.viewOf(provider.packageName())))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  public Optional<Intent> getLaunchIntentForPackage(Caller caller, String packageName) {
    for (String category : List.of(Intent.CATEGORY_INFO, Intent.CATEGORY_LAUNCHER)) {
      Intent intent = Intent.of(Intent.ACTION_MAIN).withCategory(category).withPackage(packageName);
      List<ResolveInfo> found = query(caller, ComponentKind.ACTIVITY, intent, List.of());
      if (!found.isEmpty()) {
        return Optional.of(
            intent
                .withFlags(Intent.FLAG_ACTIVITY_NEW_TASK)
                .withComponent(found.get(0).componentName()));
      }
    }
    return Optional.empty();
  }

  private List<ResolveInfo> matches(
      Viewpoint view, ComponentKind kind, IntentResolver<Registered> resolver, Intent intent) {
    IntentResolver.Query<Registered> query = queryFor(view, intent);
    String packageName = intent.packageName();
    List<ResolveInfo> found = new ArrayList<>();
    for (IntentResolver.Hit<Registered> hit :
        packageName == null
            ? resolver.queryIntent(query)
            : resolver.queryIntentAmong(query, ownedBy(view.state, kind, packageName))) {
      Component component = hit.owner().component();
      found.add(
          new Resolution(
              component,
              Optional.of(hit.filter()),
              hit.match(),
              false,
              view.viewOf(component.packageName())));
    }
    found.sort(this::compare);
    return found;
  }

  private static List<ResolveInfo> byName(Viewpoint view, ComponentKind kind, ComponentName name) {
    LoadedPackage pkg = view.state.loaded.get(name.packageName());
    Component component = pkg == null ? null : kind.find(pkg.manifest(), name.className());
    return component == null || view.objectionTo(component, false) != null
        ? List.of()
        : List.of(Resolution.direct(component, view.viewOf(name.packageName())));
  }

  private static IntentResolver.Query<Registered> queryFor(Viewpoint view, Intent intent) {
    return new IntentResolver.Query<>(
        intent,
        intent.type(),
        view.has(QueryFlag.MATCH_DEFAULT_ONLY),
        owner -> view.objectionTo(owner.component(), intent.isExcludingStopped()) == null);
  }

  private static List<Registered> ownedBy(
      PackageState state, ComponentKind kind, String packageName) {
    LoadedPackage pkg = state.loaded.get(packageName);
    return pkg == null ? List.of() : Registered.all(kind, pkg.manifest());
  }

  /** The sort is stable, so what this leaves equal stays in the order that it was found. */
  private int compare(ResolveInfo a, ResolveInfo b) {
    int order = Integer.compare(b.priority(), a.priority());
    if (order == 0) {
      order = Boolean.compare(b.isDefault(), a.isDefault());
    }
    if (order == 0) {
      order = Integer.compare(b.match(), a.match());
    }
    if (order == 0 && device.has(SYSTEM_RESULTS_FIRST)) {
      order = Boolean.compare(b.applicationInfo().isSystem(), a.applicationInfo().isSystem());
    }
    if (order == 0 && device.has(RESULTS_SORTED_BY_PACKAGE)) {
      order = a.component().packageName().compareTo(b.component().packageName());
    }
    return order;
  }
}
