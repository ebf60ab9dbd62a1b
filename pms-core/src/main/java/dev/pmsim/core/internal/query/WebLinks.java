package dev.pmsim.core.internal.query;

import static dev.pmsim.platform.internal.Rule.WEB_LINKS_NEED_APPROVAL;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.Uri;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.platform.internal.Platform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * From Android 12, an app gets a web link ahead of the browsers only for a domain that it has
 * proved to be its own. The simulator has no network, so no app ever has.
 */
final class WebLinks {
  static final String WHY_NOT =
      "host: the filter matches, but the app is not verified for this domain, so a browser gets the link";

  private WebLinks() {}

  static boolean goToBrowsers(
      Platform platform, Viewpoint view, Intent intent, List<ResolveInfo> found) {
    return platform.has(WEB_LINKS_NEED_APPROVAL)
        && intent.packageName() == null
        && isPlainLink(intent, view.has(QueryFlag.MATCH_DEFAULT_ONLY))
        && found.stream().anyMatch(WebLinks::isBrowser);
  }

  static boolean isBrowser(ResolveInfo activity) {
    IntentFilter filter = activity.filter().orElseThrow();
    return filter.hasCategory("android.intent.category.APP_BROWSER")
        || (filter.hasAction(Intent.ACTION_VIEW)
            && filter.hasCategory(Intent.CATEGORY_BROWSABLE)
            && filter.authorities().isEmpty()
            && filter.schemes().stream().anyMatch(WebLinks::isWeb));
  }

  private static boolean isPlainLink(Intent intent, boolean defaultOnly) {
    Uri data = intent.data();
    List<String> categories = intent.categories();
    return Intent.ACTION_VIEW.equals(intent.action())
        && data != null
        && isWeb(data.scheme())
        && data.host() != null
        && List.of(Intent.CATEGORY_DEFAULT, Intent.CATEGORY_BROWSABLE).containsAll(categories)
        && (defaultOnly || categories.contains(Intent.CATEGORY_DEFAULT));
  }

  private static boolean isWeb(@Nullable String scheme) {
    return "http".equals(scheme) || "https".equals(scheme);
  }
}
