package dev.pmsim.content.internal;

import static dev.pmsim.platform.internal.Rule.QUERIES_NO_HOST_SEES_WILD_HOSTS;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.IntentFilter.Authority;
import dev.pmsim.content.Uri;
import dev.pmsim.platform.internal.Platform;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * An {@code <intent>} under {@code <queries>}, which makes the apps that could handle it visible.
 * Its action, scheme and host may be {@code *}, its path {@code /*}, and ports do not count.
 */
public final class QueriesIntent {
  private static final String ANY = "*";
  private static final String ANY_PATH = "/*";

  private final Intent intent;
  private final Platform platform;
  private final @Nullable UriSyntax uri;

  public QueriesIntent(Intent intent, Platform platform) {
    Uri data = intent.data();
    this.intent = intent;
    this.platform = platform;
    this.uri = data == null ? null : new UriSyntax(data.toString(), platform);
  }

  /** {@code ignoredActions} match nothing; for a receiver they are the protected broadcasts. */
  public boolean matches(IntentFilter filter, Collection<String> ignoredActions) {
    return matchesAction(filter, ignoredActions)
        && new FilterMatcher(intent.withAction(null), intent.type(), platform)
                .match(uri == null ? filter : widened(filter, uri))
            >= 0;
  }

  private boolean matchesAction(IntentFilter filter, Collection<String> ignored) {
    String action = intent.action();
    if (ANY.equals(action)) {
      return !ignored.containsAll(filter.actions());
    }
    return action == null || (filter.hasAction(action) && !ignored.contains(action));
  }

  /** Returns the filter without the demands that the intent's wildcards meet. */
  private IntentFilter widened(IntentFilter filter, UriSyntax uri) {
    IntentFilter.Builder wide = IntentFilter.builder();
    filter.categories().forEach(wide::category);
    filter.types().forEach(wide::type);
    filter.schemes().forEach(wide::scheme);
    boolean hasSchemes = !filter.schemes().isEmpty();
    if (ANY.equals(intent.scheme()) && (hasSchemes || !filter.types().isEmpty())) {
      wide.scheme(ANY);
    }
    boolean anySsp =
        !filter.schemeSpecificParts().isEmpty() && ANY.equals(uri.schemeSpecificPart());
    if (!hasSchemes || anySsp) {
      return wide.build();
    }
    boolean anyPath =
        filter.paths().isEmpty() ? filter.uriGroups().isEmpty() : ANY_PATH.equals(uri.path());
    if (anyPath
        && uri.host() == null
        && filter.authorities().stream().anyMatch(this::takesNoHost)) {
      return wide.build();
    }
    filter.schemeSpecificParts().forEach(wide::schemeSpecificPart);
    filter
        .authorities()
        .forEach(each -> wide.authority(ANY.equals(uri.host()) ? ANY : each.host()));
    if (!anyPath) {
      filter.paths().forEach(wide::path);
      filter.uriGroups().forEach(wide::uriGroup);
    }
    return wide.build();
  }

  private boolean takesNoHost(Authority authority) {
    return platform.has(QUERIES_NO_HOST_SEES_WILD_HOSTS)
        ? authority.host().startsWith(ANY)
        : authority.host().equals(ANY);
  }
}
