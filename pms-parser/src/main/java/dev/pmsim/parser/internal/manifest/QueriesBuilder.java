package dev.pmsim.parser.internal.manifest;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.Queries;
import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.model.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code <queries>} elements. */
final class QueriesBuilder {
  private final List<String> packages = new ArrayList<>();
  private final List<Intent> intents = new ArrayList<>();
  private final Set<String> providers = new LinkedHashSet<>();

  void parse(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    for (int depth = in.depth(); in.nextChild(depth); ) {
      switch (in.name()) {
        case "package" ->
            packages.add(required(in, Attr.NAME, "Package name is missing from package tag."));
        case "provider" -> {
          String names = required(in, Attr.AUTHORITIES, "Authority missing from provider tag.");
          Collections.addAll(providers, names.split(";", -1));
          providers.remove("");
        }
        case "intent" -> intents.add(toIntent(in, IntentFilters.parse(in, pkg, true)));
        default -> {} // Android passes over these without a warning.
      }
    }
  }

  private static String required(ManifestReader in, int attribute, String message)
      throws PackageParserException {
    String value = in.attributes().fixedString(attribute);
    if (value == null || value.isEmpty()) {
      throw in.malformed(message);
    }
    return value;
  }

  private static Intent toIntent(ManifestReader in, IntentFilter filter)
      throws PackageParserException {
    String action = atMostOne(in, filter.actions(), "action");
    String type = atMostOne(in, filter.types(), "data type");
    String scheme = atMostOne(in, filter.schemes(), "data scheme");
    if (action == null && type == null && scheme == null) {
      throw in.malformed("intent tags must contain either an action or data.");
    }
    IntentFilter.Authority authority = atMostOne(in, filter.authorities(), "data host");
    Limit.QUERY_CATEGORIES.enforce(filter.categories().size()); // Each one copies the intent.
    Intent intent = Intent.empty().withAction(action).withType(type);
    for (String category : filter.categories()) {
      intent = intent.withCategory(category);
    }
    if (scheme != null) {
      return intent.withData(scheme + (authority == null ? ":" : "://" + authority.host()) + "/*");
    }
    return type == null ? intent : intent.withData("content://*/*");
  }

  private static <T> @Nullable T atMostOne(ManifestReader in, List<T> values, String what)
      throws PackageParserException {
    if (values.size() > 1) {
      throw in.malformed("intent tag may have at most one " + what + ".");
    }
    return values.isEmpty() ? null : values.get(0);
  }

  Queries build() {
    return new Values.QueryLists(
        List.copyOf(packages), List.copyOf(intents), List.copyOf(providers));
  }
}
