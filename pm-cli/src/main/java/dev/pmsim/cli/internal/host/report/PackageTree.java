package dev.pmsim.cli.internal.host.report;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.PatternMatcher;
import dev.pmsim.parser.Activity;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.FeatureInfo;
import dev.pmsim.parser.Instrumentation;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import dev.pmsim.parser.PermissionGroup;
import dev.pmsim.parser.Provider;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SigningDetails;
import java.util.TreeSet;

/** A parsed package as the tree that {@code inspect} prints. */
public final class PackageTree {
  private PackageTree() {}

  public static Fields of(ParsedPackage parsed, SigningDetails signing) {
    Application application = parsed.application();
    return new Fields()
        .put("packageName", parsed.packageName())
        .put("versionCode", parsed.versionCode())
        .put("versionCodeMajor", parsed.versionCodeMajor() == 0 ? null : parsed.versionCodeMajor())
        .put("versionName", parsed.versionName())
        .put("minSdkVersion", parsed.minSdkVersion())
        .put("targetSdkVersion", parsed.targetSdkVersion())
        .put("sharedUserId", parsed.sharedUserId())
        .put("installLocation", parsed.installLocation())
        .put("label", application.label())
        .put("debuggable", application.debuggable())
        .put("testOnly", application.testOnly())
        .put("splits", parsed.splitNames())
        .put("requestedPermissions", new TreeSet<>(parsed.requestedPermissions()))
        .put("implicitPermissions", parsed.implicitPermissions())
        .putEach("permissions", parsed.permissions(), PackageTree::permission)
        .putEach("permissionGroups", parsed.permissionGroups(), PermissionGroup::name)
        .put("usesLibraries", parsed.usesLibraries())
        .put("usesOptionalLibraries", parsed.usesOptionalLibraries())
        .putEach("features", parsed.features(), PackageTree::feature)
        .put("metaData", application.metaData())
        .putEach("instrumentation", parsed.instrumentation(), PackageTree::instrumentation)
        .putEach("activities", parsed.activities(), PackageTree::activity)
        .putEach("receivers", parsed.receivers(), each -> withFilters(component(each), each))
        .putEach("services", parsed.services(), each -> withFilters(component(each), each))
        .putEach("providers", parsed.providers(), PackageTree::provider)
        .putEach("signers", signing.signatures(), Signature::sha256)
        .put("signatureScheme", signing.hasSignatures() ? signing.scheme().name() : null);
  }

  private static Object permission(Permission permission) {
    return new Fields()
        .put("name", permission.name())
        .put("protectionLevel", permission.protectionLevel())
        .put("group", permission.group())
        .toMap();
  }

  private static Object feature(FeatureInfo feature) {
    int gl = feature.glEsVersion();
    return new Fields()
        .put("name", feature.name())
        .put("glEsVersion", gl == 0 ? null : (gl >> 16) + "." + (gl & 0xffff))
        .put("required", feature.required())
        .toMap();
  }

  private static Object instrumentation(Instrumentation instrumentation) {
    return new Fields()
        .put("name", instrumentation.name())
        .put("targetPackage", instrumentation.targetPackage())
        .toMap();
  }

  private static Object activity(Activity activity) {
    return withFilters(
        component(activity).put("targetActivity", activity.targetActivity()), activity);
  }

  private static Object provider(Provider provider) {
    return withFilters(
        component(provider)
            .put("authority", provider.authority())
            .put("readPermission", provider.readPermission())
            .put("writePermission", provider.writePermission()),
        provider);
  }

  private static Fields component(Component component) {
    return new Fields()
        .put("name", component.name())
        .put("exported", component.exported())
        .put("enabled", component.enabled())
        .put("permission", component.permission())
        .put("processName", component.processName());
  }

  private static Object withFilters(Fields fields, Component component) {
    return fields.putEach("filters", component.filters(), PackageTree::filter).toMap();
  }

  private static Object filter(IntentFilter filter) {
    return new Fields()
        .put("priority", filter.priority())
        .put("actions", filter.actions())
        .put("categories", filter.categories())
        .put("schemes", filter.schemes())
        .putEach("schemeSpecificParts", filter.schemeSpecificParts(), PackageTree::pattern)
        .putEach(
            "authorities",
            filter.authorities(),
            each -> each.port() < 0 ? each.host() : each.host() + ":" + each.port())
        .putEach("paths", filter.paths(), PackageTree::pattern)
        .put("types", filter.types())
        .toMap();
  }

  private static Object pattern(PatternMatcher pattern) {
    String kind =
        switch (pattern.type()) {
          case LITERAL -> "literal";
          case PREFIX -> "prefix";
          case SIMPLE_GLOB -> "glob";
          case ADVANCED_GLOB -> "advanced";
          case SUFFIX -> "suffix";
        };
    return kind + ":" + pattern.pattern();
  }
}
