package dev.pmsim.core.internal.query;

import static dev.pmsim.platform.internal.Rule.PREFERENCE_SURVIVES_REMOVAL;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.Uri;
import dev.pmsim.content.internal.FilterMatcher;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PreferredActivity;
import dev.pmsim.core.internal.state.User;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.ParsedPackage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Picks one activity among several, and remembers the picks that a user made for good. */
public final class ActivityChooser {
  private static final String RESOLVER_ACTIVITY = "com.android.internal.app.ResolverActivity";

  private final DeviceContext device;
  private final StateStore store;
  private final IntentQueries queries;
  private final PermissionChecker permissions;

  public ActivityChooser(
      DeviceContext device,
      StateStore store,
      IntentQueries queries,
      PermissionChecker permissions) {
    this.device = device;
    this.store = store;
    this.queries = queries;
    this.permissions = permissions;
  }

  public Optional<ResolveInfo> chooseBestActivity(
      Caller caller, Intent intent, List<QueryFlag> flags) {
    List<ResolveInfo> found = queries.query(caller, ComponentKind.ACTIVITY, intent, flags);
    if (found.size() < 2) {
      return found.stream().findFirst();
    }
    ResolveInfo first = found.get(0);
    // How well the filters match does not count here.
    if (first.priority() != found.get(1).priority()
        || first.isDefault() != found.get(1).isDefault()) {
      return Optional.of(first);
    }
    PackageState state = store.current();
    return findPreferredActivity(state, caller.userId(), intent, found)
        .or(() -> Optional.of(chooser(state, caller)));
  }

  /** Records what the chooser's "Always" does: a filter like the intent, and today's candidates. */
  public void setPreferredActivity(Caller caller, Intent intent, ComponentName activity) {
    enforceMayPrefer(caller);
    List<ResolveInfo> found =
        queries.query(
            caller, ComponentKind.ACTIVITY, intent, List.of(QueryFlag.MATCH_DEFAULT_ONLY));
    ResolveInfo chosen =
        found.stream()
            .filter(
                candidate ->
                    candidate.componentName().equals(activity) && candidate.filter().isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        activity.flattenToShortString()
                            + " is not among the default activities for "
                            + intent));
    PreferredActivity choice =
        new PreferredActivity(
            filterLike(intent, chosen),
            bestMatch(found),
            found.stream().map(ResolveInfo::componentName).toList(),
            activity);
    store.update(
        state -> {
          User user = state.users.require(caller.userId());
          List<PreferredActivity> choices = new ArrayList<>(user.preferredActivities());
          choices.removeIf(
              earlier -> matches(earlier, intent) && earlier.match() == choice.match());
          choices.add(choice);
          state.put(user.withPreferredActivities(choices));
          return true;
        });
  }

  public void clearPackagePreferredActivities(Caller caller, String packageName) {
    if (!packageName.equals(caller.packageIn(store.current()))) {
      enforceMayPrefer(caller);
    }
    store.update(
        state -> {
          User user = state.users.get(caller.userId());
          if (user != null) {
            state.put(user.withoutPreferredActivitiesOf(packageName));
          }
          return true;
        });
  }

  /** The shell stands in for the user's finger, so it needs no permission. */
  private void enforceMayPrefer(Caller caller) {
    if (!caller.isShellOrRoot()) {
      permissions.enforce(caller, "SET_PREFERRED_APPLICATIONS");
    }
  }

  private Optional<ResolveInfo> findPreferredActivity(
      PackageState state, int userId, Intent intent, List<ResolveInfo> found) {
    User user = state.users.get(userId);
    List<ComponentName> names = found.stream().map(ResolveInfo::componentName).toList();
    for (PreferredActivity choice :
        user == null ? List.<PreferredActivity>of() : user.preferredActivities()) {
      // A new competitor means that the user is asked again.
      boolean sameField =
          choice.candidates().containsAll(names)
              && (device.has(PREFERENCE_SURVIVES_REMOVAL)
                  || names.containsAll(choice.candidates()));
      int index = names.indexOf(choice.activity());
      if (matches(choice, intent)
          && choice.match() == bestMatch(found)
          && sameField
          && index >= 0) {
        return Optional.of(found.get(index));
      }
    }
    return Optional.empty();
  }

  private boolean matches(PreferredActivity choice, Intent intent) {
    return new FilterMatcher(intent, intent.type(), device.platform()).match(choice.filter()) >= 0;
  }

  private ResolveInfo chooser(PackageState state, Caller caller) {
    ParsedPackage android = state.loaded.require(PackageState.PLATFORM_PACKAGE).manifest();
    Component activity = ComponentKind.ACTIVITY.find(android, RESOLVER_ACTIVITY);
    AppView view =
        new Viewpoint(device, state, caller, List.of()).viewOf(PackageState.PLATFORM_PACKAGE);
    // Android makes this activity up, so a real framework's manifest does not declare it.
    return new Resolution(
        activity != null ? activity : StockChooser.activity(device.platform(), RESOLVER_ACTIVITY),
        Optional.empty(),
        0,
        true,
        view);
  }

  private static int bestMatch(List<ResolveInfo> found) {
    return found.stream().mapToInt(ResolveInfo::match).max().orElse(0)
        & IntentFilter.MATCH_CATEGORY_MASK;
  }

  /** A filter that is as specific about the intent's data as the chosen activity's own was. */
  private static IntentFilter filterLike(Intent intent, ResolveInfo chosen) {
    IntentFilter.Builder filter = IntentFilter.builder().category(Intent.CATEGORY_DEFAULT);
    Optional.ofNullable(intent.action()).ifPresent(filter::action);
    intent.categories().forEach(filter::category);
    boolean byType =
        (chosen.match() & IntentFilter.MATCH_CATEGORY_MASK) == IntentFilter.MATCH_CATEGORY_TYPE;
    Optional.ofNullable(intent.type()).filter(type -> byType).ifPresent(filter::type);
    Uri data = intent.data();
    String scheme = intent.scheme();
    if (data != null
        && scheme != null
        && !(byType && (scheme.equals("file") || scheme.equals("content")))) {
      IntentFilter own = chosen.filter().orElseThrow();
      filter.scheme(scheme);
      own.schemeSpecificParts().stream()
          .filter(part -> part.match(data.schemeSpecificPart()))
          .findFirst()
          .ifPresent(filter::schemeSpecificPart);
      own.authorities().stream()
          .filter(
              host ->
                  IntentFilter.builder()
                          .scheme(scheme)
                          .authority(host.host(), host.port())
                          .build()
                          .match(Intent.empty().withData(data))
                      >= 0)
          .findFirst()
          .ifPresent(host -> filter.authority(host.host(), host.port()));
      own.paths().stream()
          .filter(path -> path.match(data.path()))
          .findFirst()
          .ifPresent(filter::path);
    }
    return filter.build();
  }
}
