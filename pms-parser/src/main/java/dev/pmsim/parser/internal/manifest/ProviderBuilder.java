package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.EMPTY_AUTHORITY_REFUSED;
import static dev.pmsim.platform.internal.Rule.PROVIDERS_PRIVATE_BY_DEFAULT;
import static dev.pmsim.platform.internal.Rule.PROVIDER_FILTERS;

import dev.pmsim.content.PatternMatcher;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.Provider;
import dev.pmsim.parser.internal.model.ProviderRecord;
import java.util.ArrayList;
import java.util.List;

/** A {@code <provider>}. */
final class ProviderBuilder extends ComponentBuilder {
  private final List<PatternMatcher> grantPatterns = new ArrayList<>();
  private final List<Provider.PathPermission> pathPermissions = new ArrayList<>();

  private ProviderBuilder(PackageBuilder pkg) {
    super(pkg);
  }

  static Provider parse(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    return new ProviderBuilder(pkg).parse(in);
  }

  private Provider parse(ManifestReader in) throws PackageParserException {
    String tag = bareOrBracketed(in, "<provider>");
    parseCommon(in, tag);
    Attributes attributes = in.attributes();
    boolean privateByDefault =
        in.has(PROVIDERS_PRIVATE_BY_DEFAULT) && pkg.targetSdk >= TargetSdk.JELLY_BEAN_MR1;
    exported = attributes.bool(Attr.EXPORTED, !privateByDefault);
    parseSingleUser(in);
    String read = Names.permission(attributes.fixedString(Attr.READ_PERMISSION), permission);
    String write = Names.permission(attributes.fixedString(Attr.WRITE_PERMISSION), permission);
    permission = null;
    boolean grantsAll = attributes.bool(Attr.GRANT_URI_PERMISSIONS, false);
    boolean multiprocess = attributes.bool(Attr.MULTIPROCESS, false);
    boolean syncable = attributes.bool(Attr.SYNCABLE, false);
    int initOrder = attributes.integer(Attr.INIT_ORDER, 0);
    checkNotInHeavyProcess(in, "providers");
    String authority = authority(in);
    for (int depth = in.depth(); in.nextChild(depth); ) {
      parseChild(in, tag);
    }
    return new ProviderRecord(
        item.build(),
        values(),
        authority,
        read,
        write,
        grantsAll || !grantPatterns.isEmpty(),
        multiprocess,
        syncable,
        initOrder,
        List.copyOf(grantPatterns),
        List.copyOf(pathPermissions));
  }

  private static String authority(ManifestReader in) throws PackageParserException {
    String authority = in.attributes().fixedString(Attr.AUTHORITIES);
    if (authority == null) {
      throw in.malformed("<provider> does not include authorities attribute");
    } else if (authority.isEmpty() && in.has(EMPTY_AUTHORITY_REFUSED)) {
      throw in.malformed("<provider> has empty authorities attribute");
    }
    return authority;
  }

  private void parseChild(ManifestReader in, String tag) throws PackageParserException {
    if (in.name().equals("intent-filter") && in.has(PROVIDER_FILTERS)) {
      addFilter(IntentFilters.parse(in, pkg, false));
    } else if (in.name().equals("grant-uri-permission")) {
      PatternMatcher path = Patterns.PATH.parseOne(in);
      if (path == null) {
        in.warnHere("Unknown element under <path-permission>: " + in.name());
      } else {
        grantPatterns.add(path);
      }
      in.endLeaf();
    } else if (in.name().equals("path-permission")) {
      parsePathPermission(in);
      in.endLeaf();
    } else {
      item.parseChild(in, tag);
    }
  }

  private void parsePathPermission(ManifestReader in) throws PackageParserException {
    String both = in.attributes().fixedString(Attr.PERMISSION);
    String read = in.attributes().fixedString(Attr.READ_PERMISSION);
    String write = in.attributes().fixedString(Attr.WRITE_PERMISSION);
    if (both == null && read == null && write == null) {
      in.warnHere("No readPermission or writePermssion for <path-permission>: " + in.name());
      return;
    }
    PatternMatcher path = Patterns.PATH.parseOne(in);
    if (path == null) {
      in.warnHere("No path, pathPrefix, or pathPattern for <path-permission>: " + in.name());
    } else {
      pathPermissions.add(
          new ProviderRecord.GuardedPath(
              path, read != null ? read : both, write != null ? write : both));
    }
  }
}
