package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.application;
import static dev.pmsim.parser.Manifests.filter;
import static dev.pmsim.parser.Manifests.filtering;
import static dev.pmsim.parser.Manifests.manifest;
import static dev.pmsim.parser.Manifests.target;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_MALFORMED;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Rule;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Manifests that a device refuses: its code, its words and the line. */
final class ManifestFailuresTest {
  private final Manifests manifests;

  ManifestFailuresTest(@TempDir Path directory) {
    manifests = new Manifests(directory);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      28 | <activity/> | <activity> does not specify android:name
      28 | <service/> | <service> does not specify android:name
      34 | <service/> | service does not specify android:name
      28 | <receiver a:name=''/> | Empty class name in package a.b
      23 | <activity a:name='Big.A'/> | Bad class name Big.A in package a.b
      28 | <activity a:name='.A' a:process=':'/> | Bad process name : in package a.b: must be at least two characters
      28 | <activity a:name='.A' a:process='plain'/> | Invalid process name plain in package a.b: must have at least one '.' separator
      28 | <activity a:name='.A' a:taskAffinity=':a-b'/> | Invalid taskAffinity name :a-b in package a.b: bad character '-'
      28 | <activity-alias a:name='.B'/> | <activity-alias> does not specify android:targetActivity
      28 | <activity-alias a:name='.B' a:targetActivity='.A'/><activity a:name='.A'/> | <activity-alias> target activity a.b.A not found in manifest
      28 | <provider a:name='.P'/> | <provider> does not include authorities attribute
      28 | <meta-data a:value='1'/> | <meta-data> requires an android:name attribute
      28 | <meta-data a:name='k'/> | <meta-data> requires an android:value or android:resource attribute
      28 | <service a:name='.S'><intent-filter><action/></intent-filter></service> | No value supplied for <android:name>
      28 | <service a:name='.S'><intent-filter><data a:mimeType='text'/></intent-filter></service> | android.content.IntentFilter$MalformedMimeTypeException: text
      28 | <static-library a:name='l'/> | Bad static-library declaration name: l version: -1
      28 | <uses-static-library a:name='l' a:version='1'/> | Bad uses-static-library declaration name: l version: 1 certDigestnull
      34 | <sdk-library a:name='l' a:versionMajor='1'/><sdk-library a:name='m' a:versionMajor='1'/> | Multiple SDKs for package a.b
      """)
  void refusesInTheApplication(int api, String children, String message) {
    assertMalformed(manifests.failure(api, application(children)), 2, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      28 | <permission/> | <permission> does not specify android:name
      28 | <permission-tree a:name='a.b'/> | <permission-tree> name has less than three segments: a.b
      28 | <instrumentation a:name='.I'/> | <instrumentation> does not specify targetPackage
      28 | <overlay/> | <overlay> does not specify a target package
      28 | <overlay a:targetPackage='c.d' a:priority='10000'/> | <overlay> priority must be between 0 and 9999
      28 | <application a:classLoader='a.Mine'/> | Invalid class loader name: a.Mine
      28 | <application a:cantSaveState='true' a:process=':p'/> | cantSaveState applications can not use custom processes
      28 | <key-sets><upgrade-key-set a:name='s'/></key-sets> | Packagea.b AndroidManifext.xml does not define all 'upgrade-key-set's .
      28 | <key-sets><public-key a:name='k'/></key-sets> | Improperly nested 'key-set' tag at Binary XML file line #2
      30 | <queries><intent/></queries> | intent tags must contain either an action or data.
      30 | <queries><intent><action a:name='a'/><action a:name='b'/></intent></queries> | intent tag may have at most one action.
      30 | <queries><package/></queries> | Package name is missing from package tag.
      30 | <attribution a:tag='t' a:label='Plain'/> | <attribution> does not specify android:label
      34 | <uses-sdk><extension-sdk a:sdkVersion='29' a:minExtensionVersion='1'/></uses-sdk> | Specified sdkVersion 29 is not valid
      """)
  void refusesInTheManifest(int api, String children, String message) {
    assertMalformed(manifests.failure(api, manifest(children)), 2, message);
  }

  @Test
  void aMissingExportedIsReportedAtTheComponentsEndOrWhenTheTargetIsKnown() {
    String app = "<application><receiver a:name='.R'>" + filter("") + "\n</receiver></application>";
    String message =
        "a.b.R: Targeting S+ (version 31 and above) requires that an explicit value for"
            + " android:exported be defined when intent filters are present";

    PackageParserException failure = manifests.failure(34, manifest(app + "\n" + target(31)));

    assertMalformed(failure, 4, message);
    assertThat(failure.reason().levels()).isEqualTo(Rule.EXPLICIT_EXPORTED.levels());
    assertThat(failure.reason().values())
        .contains(entry("component", "a.b.R"), entry("targetSdkVersion", "31"));
    assertThat(manifests.failure(34, manifest(target(31) + app))).hasMessageEndingWith(message);
  }

  @Test
  void aNewerMinimumSaysWhichLevelsRefuseIt() throws Exception {
    String xml = manifest("<uses-sdk a:minSdkVersion='29'/>");
    PackageParserException failure = manifests.failure(28, xml);

    assertThat(failure.code()).isEqualTo(INSTALL_FAILED_OLDER_SDK);
    assertThat(failure)
        .hasMessage(
            "/x.apk (at Binary XML file line #2): Requires newer sdk version #29 (current version is #28)");
    assertThat(failure.reason().summary()).isEqualTo("needs API 29");
    assertThat(failure.reason().levels()).isEqualTo(new ApiRange(10, 28));
    assertThat(manifests.parse(PackageParser.forApi(28).ignoringMinSdk(), xml).minSdkVersion())
        .isEqualTo(29);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 28, 36})
  void noReleaseTakesAPreview(int api) {
    for (String attribute : List.of("minSdkVersion", "targetSdkVersion")) {
      PackageParserException failure =
          manifests.failure(api, manifest("<uses-sdk a:" + attribute + "='Baklava'/>"));

      assertThat(failure.code()).isEqualTo(INSTALL_FAILED_OLDER_SDK);
      assertThat(failure)
          .hasMessageEndingWith(
              "Requires development platform Baklava but this is a release platform.");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      package='plain' | Invalid manifest package: must have at least one '.' separator
      package='a.1b' | Invalid manifest package: bad character '1'
      package='../x.y' | Invalid manifest package: bad character '/'
      package='..' | Invalid manifest package: Invalid filename
      package='a.b' split='../x' | Invalid manifest split: bad character '/'
      package='a.b' split='x' | /x.apk (at Binary XML file line #1): Expected base APK, but found split x
      """)
  void refusesBadNames(String attributes, String message) {
    PackageParserException failure = manifests.failure(28, manifest(attributes, ""));

    assertThat(failure.code()).isEqualTo(INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME);
    assertThat(failure).hasMessage(message);
  }

  @Test
  void aNameThatLeadsOutOfItsDirectoryFailsOnOldLevelsToo() {
    assertThat(manifests.failure(10, manifest("package='..'", "")).code())
        .isEqualTo(INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME);
  }

  @Test
  void aCompiledManifestWithoutAPackageMakesTheLightParseThrow() {
    Path apk = manifests.apk(manifest("", ""));

    assertThat(Manifests.failure(10, apk).code()).isEqualTo(INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME);
    assertThat(Manifests.failure(28, apk).code())
        .isEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
    assertThat(Manifests.failure(28, apk)).hasMessage("Failed to parse /x.apk");
  }

  @Test
  void refusesABadSharedUser() {
    PackageParserException failure =
        manifests.failure(28, manifest("package='a.b' a:sharedUserId='me'", ""));

    assertThat(failure.code()).isEqualTo(INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID);
    assertThat(failure)
        .hasMessageEndingWith("bad sharedUserId name \"me\": must have at least one '.' separator");
  }

  @Test
  void aValueThatThrowsOnAndroidIsAnUnexpectedException() {
    PackageParserException failure =
        manifests.failure(28, filtering("<data a:host='h' a:port='*'/>"));

    assertThat(failure.code()).isEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
    assertThat(failure)
        .hasMessage("Failed to read manifest from /x.apk")
        .hasRootCauseMessage("For input string: \"*\"");
    assertThat(manifests.failure(34, filtering("<data a:pathAdvancedPattern='[a'/>")).code())
        .isEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
  }

  private static void assertMalformed(PackageParserException failure, int line, String message) {
    assertThat(failure.code()).isEqualTo(INSTALL_PARSE_FAILED_MANIFEST_MALFORMED);
    assertThat(failure).hasMessage("/x.apk (at Binary XML file line #" + line + "): " + message);
    assertThat(failure.line()).hasValue(line);
  }
}
