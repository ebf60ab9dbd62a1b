package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.FILTER_ORDER;
import static dev.pmsim.platform.internal.Rule.STRICT_MANIFEST_FOR_TARGET_30;
import static dev.pmsim.platform.internal.Rule.URI_FILTER_GROUPS;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.MalformedMimeTypeException;
import dev.pmsim.content.PatternMatcher;
import dev.pmsim.content.UriRelativeFilterGroup;
import dev.pmsim.content.UriRelativeFilterGroup.Condition;
import dev.pmsim.content.UriRelativeFilterGroup.Part;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.res.AndroidAttribute;
import dev.pmsim.platform.Reason;
import java.util.ArrayList;
import java.util.List;

/** An {@code <intent-filter>}, or an {@code <intent>} under {@code <queries>}. */
final class IntentFilters {
  private IntentFilters() {}

  static IntentFilter parse(ManifestReader in, PackageBuilder pkg, boolean mayAutoVerify)
      throws PackageParserException {
    Attributes attributes = in.attributes();
    IntentFilter.Builder filter =
        IntentFilter.builder()
            .priority(attributes.integer(Attr.PRIORITY, 0))
            .order(in.has(FILTER_ORDER) ? attributes.integer(Attr.ORDER, 0) : 0)
            .label(attributes.text(Attr.LABEL))
            .autoVerify(mayAutoVerify && attributes.bool(Attr.AUTO_VERIFY, false));
    for (int depth = in.depth(); in.nextChild(depth); ) {
      String element = in.name();
      if (element.equals("action")) {
        filter.action(parseName(in, pkg));
      } else if (element.equals("category")) {
        filter.category(parseName(in, pkg));
      } else if (element.equals("data")) {
        parseData(in, filter);
      } else if (element.equals("uri-relative-filter-group") && in.has(URI_FILTER_GROUPS)) {
        parseGroup(in, filter);
      } else {
        in.skipUnknown("<intent-filter>");
      }
    }
    return filter.build();
  }

  private static String parseName(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    String message = "No value supplied for <android:name>";
    String name = in.attributes().named(AndroidAttribute.NAMESPACE, "name");
    if (name == null) {
      throw in.malformed(message, Reason.of("an <" + in.name() + "> has no android:name"));
    } else if (name.isEmpty() && in.has(STRICT_MANIFEST_FOR_TARGET_30)) {
      Reason reason = Reason.of("an <" + in.name() + "> has an empty android:name");
      pkg.targetChecks.refuseFrom(
          in, TargetSdk.R, message, reason.at(STRICT_MANIFEST_FOR_TARGET_30.levels()));
    }
    in.endLeaf();
    return in.intern(name);
  }

  private static void parseData(ManifestReader in, IntentFilter.Builder filter)
      throws PackageParserException {
    Attributes attributes = in.attributes();
    String type = attributes.fixedString(Attr.MIME_TYPE);
    if (type != null) {
      addType(in, filter, type);
    }
    String scheme = attributes.fixedString(Attr.SCHEME);
    if (scheme != null) {
      filter.scheme(scheme.intern());
    }
    for (PatternMatcher pattern : Patterns.SCHEME_SPECIFIC_PART.parse(in)) {
      filter.schemeSpecificPart(pattern);
    }
    String host = attributes.fixedString(Attr.HOST);
    if (host != null) {
      filter.authority(host, port(in));
    }
    for (PatternMatcher pattern : Patterns.PATH.parse(in)) {
      filter.path(pattern);
    }
    in.endLeaf();
  }

  private static void addType(ManifestReader in, IntentFilter.Builder filter, String type)
      throws PackageParserException {
    try {
      filter.type(type);
    } catch (MalformedMimeTypeException e) {
      throw in.malformed(
          "android.content.IntentFilter$MalformedMimeTypeException: " + type,
          Reason.of("a filter's MIME type is not type/subtype").with("mimeType", type));
    }
  }

  private static int port(ManifestReader in) throws PackageParserException {
    String port = in.attributes().fixedString(Attr.PORT);
    try {
      return port == null ? -1 : Integer.parseInt(port);
    } catch (NumberFormatException e) {
      throw in.crash(
          "For input string: \"" + port + "\"",
          Reason.of("a filter's port is not a number")
              .with("port", port)
              .advise("Leave android:port out to accept any port."));
    }
  }

  private static void parseGroup(ManifestReader in, IntentFilter.Builder filter)
      throws PackageParserException {
    boolean allow = in.attributes().bool(Attr.ALLOW, true);
    List<Condition> conditions = new ArrayList<>();
    for (int depth = in.depth(); in.nextChild(depth); ) {
      if (in.name().equals("data")) {
        addConditions(conditions, Part.PATH, Patterns.PATH.parse(in));
        addConditions(conditions, Part.FRAGMENT, Patterns.FRAGMENT.parse(in));
        addConditions(conditions, Part.QUERY, Patterns.QUERY.parse(in));
      } else {
        in.skipUnknown("<uri-relative-filter-group>");
      }
    }
    if (!conditions.isEmpty()) {
      filter.uriGroup(new UriRelativeFilterGroup(allow, conditions));
    }
  }

  private static void addConditions(List<Condition> into, Part part, List<PatternMatcher> found) {
    for (PatternMatcher pattern : found) {
      into.add(new Condition(part, pattern));
    }
  }
}
