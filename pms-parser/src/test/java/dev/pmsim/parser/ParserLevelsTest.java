package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.application;
import static dev.pmsim.parser.Manifests.filter;
import static dev.pmsim.parser.Manifests.filtering;
import static dev.pmsim.parser.Manifests.manifest;
import static dev.pmsim.parser.Manifests.target;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_MALFORMED;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each rule of the parser, on a level that has it and on the next one that does not. */
final class ParserLevelsTest {
  private final Manifests manifests;

  ParserLevelsTest(@TempDir Path directory) {
    manifests = new Manifests(directory);
  }

  @Test
  void names() throws Exception {
    refuses(Rule.CLASS_NAME_STARTS_LOWER_CASE, 24, 25, application("<activity a:name='Big.A'/>"));
    refuses(
        Rule.PACKAGE_NAME_IS_FILE_NAME,
        23,
        22,
        manifest("package='a." + "b".repeat(254) + "'", ""));
    refuses(Rule.SHORT_PACKAGE_NAMES, 31, 30, manifest("package='a." + "b".repeat(222) + "'", ""));
    refuses(Rule.SPLITS, 21, 20, manifest("package='a.b' split='x'", ""));
  }

  @Test
  void strictness() throws Exception {
    String exposed = "<application><service a:name='.S'>" + filter("") + "</service></application>";
    refuses(Rule.EXPLICIT_EXPORTED, 31, 30, manifest(target(31) + exposed));
    assertThat(manifests.parse(36, manifest(target(30) + exposed)).services().get(0).exported())
        .isTrue();
    refuses(Rule.STRICT_MANIFEST_FOR_TARGET_30, 30, 29, manifest(target(30)));
    refuses(
        Rule.STRICT_MANIFEST_FOR_TARGET_30,
        30,
        29,
        manifest(target(30) + exposed.replace("a.GO", "")));
    refuses(
        Rule.EMPTY_AUTHORITY_REFUSED,
        22,
        21,
        application("<provider a:name='.P' a:authorities=''/>"));
    refuses(Rule.INSTALL_CONSTRAINTS, 34, 33, manifest("<install-constraints/>"));
    refuses(
        Rule.ATTRIBUTION_ELEMENT,
        30,
        29,
        manifest("<attribution a:tag='t' a:label='@0x01040000'/>".repeat(2)));
    refuses(
        Rule.ATTRIBUTION_ELEMENT,
        30,
        29,
        manifest(
            "<uses-sdk><extension-sdk a:sdkVersion='30' a:minExtensionVersion='1'/></uses-sdk>"));
    String crowd = application("<service a:name='.S'/>".repeat(30_001));
    refuses(Rule.COMPONENT_COUNT_LIMIT, 33, 32, crowd);
    refuses(Rule.COMPONENT_COUNT_LIMIT, 34, 35, crowd);
  }

  @Test
  void declaredPermissions() throws Exception {
    String permission = "<permission a:name='.P' a:protectionLevel='%s'/>";
    refuses(
        Rule.PROTECTION_FLAGS, 16, 15, manifest(permission.replace("%s", "normal|development")));
    shows(
        Rule.PROTECTION_FLAGS,
        16,
        15,
        manifest(permission.replace("%s", "signatureOrSystem")),
        pkg -> pkg.permissions().get(0).protectionLevel() == 0x12);
    accepts(Rule.INTERNAL_PROTECTION, 31, 30, manifest(permission.replace("%s", "internal|role")));
    refuses(
        Rule.CONFLICTING_PERMISSIONS_REFUSED,
        33,
        32,
        manifest(permission.replace("%s", "normal") + permission.replace("%s", "signature")));
    shows(
        Rule.PERMISSION_SDK_BOUNDS,
        34,
        33,
        manifest("<permission a:name='.P' a:maxSdkVersion='30'/>"),
        pkg -> pkg.permissions().isEmpty());
  }

  @Test
  void requestedPermissions() throws Exception {
    Predicate<ParsedPackage> requested = pkg -> pkg.requestedPermissions().contains("p.P");
    shows(
        Rule.USES_PERMISSION_SDK_23,
        23,
        22,
        manifest("<uses-permission-sdk-23 a:name='p.P'/>"),
        requested);
    shows(
        Rule.USES_PERMISSION_MAX_SDK,
        19,
        18,
        manifest("<uses-permission a:name='p.P' a:maxSdkVersion='17'/>"),
        requested.negate());
    shows(
        Rule.PERMISSION_SDK_BOUNDS,
        34,
        33,
        manifest("<uses-permission a:name='p.P' a:minSdkVersion='35'/>"),
        requested.negate());
    shows(
        Rule.USES_PERMISSION_CHILDREN,
        31,
        30,
        manifest(
            "<uses-permission a:name='p.P'><required-not-feature a:name='f'/></uses-permission>"),
        requested.negate());
    String longName = manifest("<uses-permission a:name='" + "p".repeat(513) + "'/>");
    refuses(Rule.PERMISSION_NAME_LIMIT, 34, 33, longName);
    refuses(Rule.PERMISSION_NAME_LIMIT, 34, 35, longName);
  }

  @Test
  void impliedPermissions() throws Exception {
    implies(Rule.SPLIT_PERMISSIONS, 16, 15, "READ_CONTACTS", "READ_CALL_LOG");
    implies(
        Rule.LOCATION_SPLIT_PERMISSIONS,
        29,
        28,
        "ACCESS_FINE_LOCATION",
        "ACCESS_COARSE_LOCATION ACCESS_BACKGROUND_LOCATION");
    implies(
        Rule.BLUETOOTH_SPLIT_PERMISSIONS,
        31,
        30,
        "BLUETOOTH",
        "BLUETOOTH_SCAN BLUETOOTH_CONNECT BLUETOOTH_ADVERTISE");
    implies(
        Rule.MEDIA_SPLIT_PERMISSIONS,
        33,
        32,
        "READ_EXTERNAL_STORAGE",
        "POST_NOTIFICATIONS READ_MEDIA_AUDIO READ_MEDIA_VIDEO READ_MEDIA_IMAGES");
    implies(
        Rule.SELECTED_MEDIA_SPLIT_PERMISSION,
        34,
        33,
        "READ_MEDIA_VIDEO",
        "READ_MEDIA_VISUAL_USER_SELECTED");
  }

  @Test
  void components() throws Exception {
    String provider =
        "<application><provider a:name='.P' a:authorities='p'>"
            + filter("")
            + "</provider></application>";
    shows(
        Rule.PROVIDERS_PRIVATE_BY_DEFAULT,
        17,
        16,
        manifest(target(17) + provider),
        pkg -> !pkg.providers().get(0).exported());
    shows(
        Rule.PROVIDER_FILTERS,
        19,
        18,
        manifest(provider),
        pkg -> !pkg.providers().get(0).filters().isEmpty());
    shows(
        Rule.FILTER_ORDER,
        28,
        27,
        application(
            "<service a:name='.A'/><service a:name='.B'><intent-filter a:order='1'/></service>"),
        pkg -> pkg.services().get(0).name().equals("a.b.B"));
    shows(
        Rule.SINGLE_USER_NEVER_EXPORTED,
        28,
        27,
        application("<service a:name='.S' a:singleUser='true'>" + filter("") + "</service>"),
        pkg -> !pkg.services().get(0).exported());
    shows(
        Rule.ADVANCED_PATH_PATTERN,
        26,
        25,
        filtering("<data a:pathAdvancedPattern='a+'/>"),
        pkg -> !firstFilter(pkg).paths().isEmpty());
    shows(
        Rule.URI_FILTER_GROUPS,
        35,
        34,
        filtering(
            "<uri-relative-filter-group a:allow='false'><data a:query='a=b'/></uri-relative-filter-group>"),
        pkg -> !firstFilter(pkg).uriGroups().isEmpty());
    shows(
        Rule.PROPERTY_ELEMENT,
        31,
        30,
        application("<property a:name='k' a:value='1'/>"),
        pkg -> !pkg.application().properties().isEmpty());
    shows(
        Rule.REWRITTEN_PARSER,
        30,
        29,
        application("<uses-library a:name='l'><activity a:name='.A'/></uses-library>"),
        pkg -> !pkg.activities().isEmpty());
    shows(
        Rule.OVERLAY_ELEMENT,
        21,
        20,
        manifest("<overlay a:targetPackage='c.d'/>"),
        pkg -> pkg.overlay() != null);
    shows(
        Rule.PACKAGE_VISIBILITY,
        30,
        29,
        manifest("<queries><package a:name='c.d'/></queries>"),
        pkg -> !pkg.queries().packages().isEmpty());
    refuses(
        Rule.UPGRADE_KEY_SETS,
        21,
        20,
        manifest("<key-sets><upgrade-key-set a:name='s'/></key-sets>"));
  }

  @Test
  void libraries() throws Exception {
    shows(
        Rule.SYSTEM_APPS_PROVIDE_LIBRARIES,
        18,
        17,
        application("<library a:name='l'/>"),
        pkg -> !pkg.libraryNames().isEmpty());
    shows(
        Rule.STATIC_LIBRARIES,
        26,
        25,
        application("<static-library a:name='l' a:version='1'/>"),
        pkg -> pkg.staticLibrary() != null);
    shows(
        Rule.SDK_LIBRARIES,
        33,
        32,
        application("<sdk-library a:name='l' a:versionMajor='1'/>"),
        pkg -> pkg.sdkLibrary() != null);
    shows(
        Rule.NATIVE_LIBRARY_REQUIRED,
        31,
        30,
        application("<uses-native-library a:name='l.so'/>"),
        pkg -> !pkg.usesNativeLibraries().isEmpty());
    shows(
        Rule.TEST_RUNNER_BRINGS_MOCK,
        28,
        27,
        using("android.test.runner"),
        uses("android.test.mock"));
    shows(
        Rule.HTTP_LEGACY_LIBRARY_IMPLIED, 29, 28, application(""), uses("org.apache.http.legacy"));
    shows(Rule.TEST_BASE_LIBRARY_IMPLIED, 30, 29, application(""), uses("android.test.base"));
    shows(
        Rule.MAPS_LIBRARY_DROPPED,
        30,
        29,
        using("com.google.android.maps"),
        uses("com.google.android.maps").negate());
    shows(
        Rule.IPSEC_LIBRARY_DROPPED,
        31,
        30,
        using("android.net.ipsec.ike"),
        uses("android.net.ipsec.ike").negate());
  }

  @Test
  void anAttributeCountsFromTheLevelThatMadeItPublic() throws Exception {
    String suffix = filtering("<data a:pathSuffix='.pdf'/>");
    assertThat(firstFilter(manifests.parse(30, suffix)).paths()).isEmpty();
    assertThat(firstFilter(manifests.parse(31, suffix)).paths()).hasSize(1);

    String major = manifest("package='a.b' a:versionCodeMajor='1'", "");
    assertThat(manifests.parse(27, major).longVersionCode()).isZero();
    assertThat(manifests.parse(28, major).longVersionCode()).isEqualTo(1L << 32);

    Path packed = manifests.apk(manifest("<application a:extractNativeLibs='false'/>"));
    assertThat(ApkLite.parse(packed, "x", new Platform(22)).extractNativeLibs()).isTrue();
    assertThat(ApkLite.parse(packed, "x", new Platform(23)).extractNativeLibs()).isFalse();
  }

  @Test
  void theLightParse() throws Exception {
    Path tooNew = manifests.apk(manifest("<uses-sdk a:minSdkVersion='99'/>"));
    boundary(Rule.LIGHT_PARSE_CHECKS_SDK, 31, 30);
    assertThat(ApkLite.parse(tooNew, "x", new Platform(30)).minSdkVersion()).isEqualTo(99);
    assertThatThrownBy(() -> ApkLite.parse(tooNew, "x", new Platform(31)))
        .hasMessage("Requires newer sdk version #99 (current version is #31)");

    Path badName = manifests.apk(manifest("package='plain'", ""));
    boundary(Rule.LIGHT_PARSE_FIRST, 21, 20);
    assertThatThrownBy(() -> ApkLite.parse(badName, "x", new Platform(20)))
        .hasFieldOrPropertyWithValue("code", INSTALL_FAILED_INVALID_APK);
    assertThatThrownBy(() -> ApkLite.parse(badName, "x", new Platform(21)))
        .hasFieldOrPropertyWithValue("code", INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME);
  }

  private static String using(String library) {
    return application("<uses-library a:name='" + library + "'/>");
  }

  private static Predicate<ParsedPackage> uses(String library) {
    return pkg -> pkg.usesLibraries().contains(library);
  }

  private static IntentFilter firstFilter(ParsedPackage pkg) {
    return pkg.activities().get(0).filters().get(0);
  }

  private static void boundary(Rule rule, int with, int without) {
    assertThat(new Platform(with).has(rule)).as("%s on %d", rule, with).isTrue();
    assertThat(new Platform(without).has(rule)).as("%s on %d", rule, without).isFalse();
  }

  private void refuses(Rule rule, int with, int without, String xml) throws Exception {
    boundary(rule, with, without);
    Path apk = manifests.apk(xml);
    assertThat(Manifests.failure(with, apk).code())
        .isNotEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
    PackageParser.forApi(without).parsePackage(apk);
  }

  private void accepts(Rule rule, int with, int without, String xml) throws Exception {
    boundary(rule, with, without);
    manifests.parse(with, xml);
    assertThat(manifests.failure(without, xml).code())
        .isEqualTo(INSTALL_PARSE_FAILED_MANIFEST_MALFORMED);
  }

  private void shows(Rule rule, int with, int without, String xml, Predicate<ParsedPackage> effect)
      throws Exception {
    boundary(rule, with, without);
    assertThat(manifests.parse(with, xml)).as("%s on %d", rule, with).matches(effect);
    assertThat(manifests.parse(without, xml))
        .as("%s on %d", rule, without)
        .matches(effect.negate());
  }

  /** Checks what an app that targets API 15 gains over the boundary by one permission. */
  private void implies(Rule rule, int with, int without, String requested, String gained)
      throws Exception {
    boundary(rule, with, without);
    String xml =
        manifest(target(15) + "<uses-permission a:name='android.permission." + requested + "'/>");
    List<String> implied = new ArrayList<>(manifests.parse(with, xml).implicitPermissions());
    implied.removeAll(manifests.parse(without, xml).implicitPermissions());
    assertThat(String.join(" ", implied).replace("android.permission.", "")).isEqualTo(gained);
  }
}
