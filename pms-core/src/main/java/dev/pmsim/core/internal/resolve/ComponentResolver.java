package dev.pmsim.core.internal.resolve;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.Table;
import dev.pmsim.parser.Component;
import dev.pmsim.platform.internal.Platform;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The activity, receiver, service and provider resolvers. They catch up with the published state
 * when they are next asked, so a boot that resolves nothing registers nothing.
 */
public final class ComponentResolver {
  private final Platform platform;
  private final Supplier<PackageState> published;
  private final Map<ComponentKind, Shelf> shelves = new EnumMap<>(ComponentKind.class);

  public ComponentResolver(Platform platform, Supplier<PackageState> published) {
    this.platform = platform;
    this.published = published;
  }

  /** Runs a query on one resolver, and on the very state that the resolver reflects. */
  public synchronized <R> R read(
      ComponentKind kind, BiFunction<PackageState, IntentResolver<Registered>, R> query) {
    Shelf shelf = shelves.computeIfAbsent(kind, Shelf::new);
    PackageState state = published.get();
    shelf.catchUp(state);
    return query.apply(state, shelf.resolver);
  }

  /** One of a resolver's tables, as dumpsys prints it. Priorities are capped. */
  public Map<String, List<RegisteredFilter<Registered>>> table(
      ComponentKind kind, FilterTable table) {
    return read(kind, (state, resolver) -> resolver.table(table));
  }

  /** One resolver, and the packages that are in it. */
  private final class Shelf {
    private final ComponentKind kind;
    private final IntentResolver<Registered> resolver = new IntentResolver<>(platform);
    private Table<String, LoadedPackage> registered = new PackageState().loaded;

    Shelf(ComponentKind kind) {
      this.kind = kind;
    }

    @SuppressWarnings("ReferenceEquality") // Each scan makes a new LoadedPackage.
    void catchUp(PackageState state) {
      if (state.loaded.isSameAs(registered)) {
        return;
      }
      for (LoadedPackage pkg : registered.values()) {
        if (state.loaded.get(pkg.name()) != pkg) {
          Registered.all(kind, pkg.manifest()).forEach(resolver::remove);
        }
      }
      for (LoadedPackage pkg : state.loaded.values()) {
        if (registered.get(pkg.name()) != pkg) {
          add(state, pkg);
        }
      }
      registered = state.loaded;
    }

    private void add(PackageState state, LoadedPackage pkg) {
      for (Component component : kind.declaredIn(pkg.manifest())) {
        List<IntentFilter> filters =
            kind == ComponentKind.ACTIVITY
                ? PriorityCaps.apply(platform, state, component)
                : component.filters();
        resolver.add(new Registered(component), filters);
      }
    }
  }
}
