package dev.pmsim.content.internal;

import static dev.pmsim.content.IntentFilter.MATCH_ADJUSTMENT_NORMAL;
import static dev.pmsim.content.IntentFilter.MATCH_CATEGORY_EMPTY;
import static dev.pmsim.content.IntentFilter.MATCH_CATEGORY_HOST;
import static dev.pmsim.content.IntentFilter.MATCH_CATEGORY_PATH;
import static dev.pmsim.content.IntentFilter.MATCH_CATEGORY_PORT;
import static dev.pmsim.content.IntentFilter.MATCH_CATEGORY_SCHEME;
import static dev.pmsim.content.IntentFilter.MATCH_CATEGORY_SCHEME_SPECIFIC_PART;
import static dev.pmsim.content.IntentFilter.MATCH_CATEGORY_TYPE;
import static dev.pmsim.content.IntentFilter.NO_MATCH_ACTION;
import static dev.pmsim.content.IntentFilter.NO_MATCH_CATEGORY;
import static dev.pmsim.content.IntentFilter.NO_MATCH_DATA;
import static dev.pmsim.content.IntentFilter.NO_MATCH_TYPE;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.IntentFilter.Authority;
import dev.pmsim.content.Mismatch;
import dev.pmsim.content.Mismatch.Part;
import dev.pmsim.content.PatternMatcher;
import dev.pmsim.content.Uri;
import dev.pmsim.platform.internal.Platform;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches one intent against any number of filters, on one thread. The URI is split once, and a
 * miss only notes the failed part, so that verdict and explanation come from the same test.
 */
public final class FilterMatcher {
  private final @Nullable String action;
  private final List<String> categories;
  private final @Nullable String type;
  private final @Nullable String scheme;
  private final @Nullable UriSyntax uri;
  private final @Nullable String host;
  private final @Nullable String path;
  private @Nullable String ssp;
  private Part failed = Part.ACTION;

  /** {@code resolvedType} stands in for the intent's own type. */
  public FilterMatcher(Intent intent, @Nullable String resolvedType, Platform platform) {
    Uri data = intent.data();
    this.action = intent.action();
    this.categories = intent.categories();
    this.type = resolvedType;
    this.scheme = intent.scheme();
    this.uri = data == null ? null : new UriSyntax(data.toString(), platform);
    this.host = uri == null ? null : uri.host();
    this.path = uri == null ? null : uri.path();
  }

  /** Returns what Android's {@code IntentFilter.match} returns. */
  public int match(IntentFilter filter) {
    // An intent without an action passes the action test of every filter.
    if (action != null && !filter.hasAction(action)) {
      return miss(Part.ACTION, NO_MATCH_ACTION);
    }
    int quality = matchData(filter);
    if (quality < 0) {
      return quality;
    }
    return missingCategory(filter) == null
        ? quality + MATCH_ADJUSTMENT_NORMAL
        : miss(Part.CATEGORY, NO_MATCH_CATEGORY);
  }

  /** Returns why the filter does not match, or null if it does. */
  public @Nullable Mismatch mismatch(IntentFilter filter) {
    if (match(filter) >= 0) {
      return null;
    }
    return switch (failed) {
      case ACTION -> because(filter.actions(), action);
      case SCHEME -> because(filter.schemes(), scheme == null && uri != null ? "" : scheme);
      case SCHEME_SPECIFIC_PART -> because(filter.schemeSpecificParts(), ssp);
      case HOST -> because(filter.authorities(), host);
      case PORT -> because(filter.authorities(), port() < 0 ? null : Integer.toString(port()));
      case PATH ->
          because(
              Stream.concat(filter.paths().stream(), filter.uriGroups().stream()).toList(), path);
      case TYPE -> because(filter.types(), type);
      case CATEGORY -> because(filter.categories(), missingCategory(filter));
    };
  }

  private int matchData(IntentFilter filter) {
    boolean typed = !filter.types().isEmpty();
    int quality = MATCH_CATEGORY_EMPTY;
    if (!filter.schemes().isEmpty()) {
      quality = matchUri(filter);
      if (quality < 0) {
        return quality;
      }
    } else if (typed ? !isLocal() : uri != null) {
      return miss(Part.SCHEME, NO_MATCH_DATA);
    } else if (!typed && type != null) {
      return miss(Part.TYPE, NO_MATCH_DATA);
    }
    if (!typed && type == null) {
      return quality;
    }
    return acceptsType(filter.types()) ? MATCH_CATEGORY_TYPE : miss(Part.TYPE, NO_MATCH_TYPE);
  }

  /** A filter with types and no scheme takes data that is on the device. */
  private boolean isLocal() {
    return scheme == null || scheme.isEmpty() || scheme.equals("content") || scheme.equals("file");
  }

  private int matchUri(IntentFilter filter) {
    if (!filter.schemes().contains(scheme == null ? "" : scheme)) {
      return miss(Part.SCHEME, NO_MATCH_DATA);
    }
    if (uri != null && !filter.schemeSpecificParts().isEmpty()) {
      if (ssp == null) {
        ssp = uri.schemeSpecificPart();
      }
      if (anyMatches(filter.schemeSpecificParts(), ssp)) {
        return MATCH_CATEGORY_SCHEME_SPECIFIC_PART;
      }
      if (filter.authorities().isEmpty()) {
        return miss(Part.SCHEME_SPECIFIC_PART, NO_MATCH_DATA);
      }
    }
    if (filter.authorities().isEmpty()) {
      return MATCH_CATEGORY_SCHEME;
    }
    int quality = matchAuthority(filter.authorities());
    if (quality < 0 || (filter.paths().isEmpty() && filter.uriGroups().isEmpty())) {
      return quality;
    }
    return anyMatches(filter.paths(), path)
            || (uri != null && UriGroups.allow(filter.uriGroups(), uri))
        ? MATCH_CATEGORY_PATH
        : miss(Part.PATH, NO_MATCH_DATA);
  }

  private int matchAuthority(List<Authority> authorities) {
    Part furthest = Part.HOST;
    for (Authority authority : authorities) {
      if (acceptsHost(authority.host())) {
        if (authority.port() < 0) {
          return MATCH_CATEGORY_HOST;
        }
        if (authority.port() == port()) {
          return MATCH_CATEGORY_PORT;
        }
        furthest = Part.PORT;
      }
    }
    return miss(furthest, NO_MATCH_DATA);
  }

  private boolean acceptsHost(String declared) {
    if (host == null) {
      return false;
    }
    int suffix = declared.length() - 1;
    return declared.startsWith("*")
        ? host.regionMatches(true, host.length() - suffix, declared, 1, suffix)
        : host.equalsIgnoreCase(declared);
  }

  private int port() {
    return uri == null ? -1 : uri.port();
  }

  private boolean acceptsType(List<String> declared) {
    for (int i = 0; type != null && i < declared.size(); i++) {
      if (MimeTypes.accepts(declared.get(i), type)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable String missingCategory(IntentFilter filter) {
    for (String category : categories) {
      if (!filter.hasCategory(category)) {
        return category;
      }
    }
    return null;
  }

  private static boolean anyMatches(List<PatternMatcher> patterns, @Nullable String text) {
    for (PatternMatcher pattern : patterns) {
      if (pattern.match(text)) {
        return true;
      }
    }
    return false;
  }

  private int miss(Part part, int code) {
    failed = part;
    return code;
  }

  private Mismatch because(List<?> declared, @Nullable String given) {
    return new FilterMismatch(failed, declared.stream().map(Object::toString).toList(), given);
  }
}
