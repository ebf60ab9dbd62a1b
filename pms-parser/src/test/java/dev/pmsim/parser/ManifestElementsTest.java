package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.application;
import static dev.pmsim.parser.Manifests.manifest;
import static dev.pmsim.parser.Manifests.target;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.pmsim.content.Intent;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.parser.internal.model.PackageRecord;
import dev.pmsim.platform.internal.Platform;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The root element and its children, compiled and as text. */
final class ManifestElementsTest {
  private final Manifests manifests;

  ManifestElementsTest(@TempDir Path directory) {
    manifests = new Manifests(directory);
  }

  @Test
  void readsTheRoot() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            34,
            manifest(
                "package='a.b' coreApp='true' a:versionCode='7' a:versionCodeMajor='1' a:versionName='7.0'"
                    + " a:revisionCode='3' a:sharedUserId='a.shared' a:sharedUserMaxSdkVersion='32'"
                    + " a:installLocation='preferExternal' a:compileSdkVersion='33'",
                "<uses-sdk a:minSdkVersion='21'/>"));

    assertThat(pkg.longVersionCode()).isEqualTo(0x1_0000_0007L);
    assertThat(pkg.versionName()).isEqualTo("7.0");
    assertThat(pkg.baseRevisionCode()).isEqualTo(3);
    assertThat(pkg.sharedUserId()).isEqualTo("a.shared");
    assertThat(pkg.sharedUserMaxSdkVersion()).isEqualTo(32);
    assertThat(pkg.installLocation()).isEqualTo(2);
    assertThat(pkg.compileSdkVersion()).isEqualTo(33);
    assertThat(pkg.coreApp()).isTrue();
    assertThat(pkg.minSdkVersion()).isEqualTo(21);
    assertThat(pkg.targetSdkVersion()).isEqualTo(21);
  }

  @Test
  void anEmptyManifestHasDefaultsAndNoCode() throws Exception {
    ParsedPackage pkg = manifests.parse(28, manifest(""));

    assertThat(pkg.minSdkVersion()).isZero();
    assertThat(pkg.installLocation()).isEqualTo(-1);
    assertThat(pkg.application().hasCode()).isFalse();
    assertThat(pkg.application().enabled()).isTrue();
    assertThat(pkg.implicitPermissions())
        .containsExactly(
            "android.permission.WRITE_EXTERNAL_STORAGE",
            "android.permission.READ_PHONE_STATE",
            "android.permission.READ_EXTERNAL_STORAGE");
  }

  @Test
  void readsDeclaredPermissions() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            28,
            manifest(
                """
        <permission-group a:name='.G' a:priority='5' a:label='Group'/>
        <permission a:name='P' a:protectionLevel='dangerous' a:permissionGroup='a.b.G'>
          <meta-data a:name='k' a:value='v'/>
        </permission>
        <permission-tree a:name='a.b.tree'/>"""));

    assertThat(pkg.permissionGroups())
        .extracting(PermissionGroup::name, PermissionGroup::priority, PermissionGroup::label)
        .containsExactly(tuple("a.b.G", 5, "Group"));
    assertThat(pkg.permissions())
        .extracting(
            Permission::name, Permission::protectionLevel, Permission::group, Permission::isTree)
        .containsExactly(tuple("a.b.P", 1, "a.b.G", false), tuple("a.b.tree", 0, null, true));
    assertThat(pkg.permissions().get(0).metaData()).containsExactly(entry("k", "v"));
  }

  @Test
  void requestsEachPermissionOnceIfTheDeviceSuitsIt() throws Exception {
    PackageParser parser = PackageParser.forApi(34).withFeatures("present"::equals);
    ParsedPackage pkg =
        manifests.parse(
            parser,
            manifest(
                target(34)
                    + """
        <uses-permission a:name='p.A'/><uses-permission a:name='p.A'/>
        <uses-permission a:name='p.B' a:requiredFeature='absent'/>
        <uses-permission a:name='p.C' a:requiredNotFeature='present'/>
        <uses-permission-sdk-23 a:name='p.D' a:requiredFeature='present'/>
        <uses-permission/><application/>"""));

    assertThat(pkg.requestedPermissions()).containsExactly("p.A", "p.D");
  }

  @Test
  void readsWhatStoresFilterBy() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            28,
            manifest(
                target(8)
                    + """
        <uses-feature a:name='f.camera' a:required='false' a:version='2'/>
        <uses-feature a:glEsVersion='0x20000'/>
        <feature-group><uses-feature a:name='f.pad' a:required='false'/></feature-group>
        <uses-configuration a:reqTouchScreen='finger' a:reqHardKeyboard='true'/>
        <supports-screens a:smallScreens='false' a:requiresSmallestWidthDp='600'/>"""));

    assertThat(pkg.features())
        .extracting(
            FeatureInfo::name,
            FeatureInfo::version,
            FeatureInfo::glEsVersion,
            FeatureInfo::required)
        .containsExactly(tuple("f.camera", 2, 0, false), tuple(null, 0, 0x20000, true));
    assertThat(pkg.featureGroups().get(0).get(0).required()).isTrue();
    assertThat(pkg.configurations())
        .extracting(ConfigurationInfo::reqTouchScreen, ConfigurationInfo::reqHardKeyboard)
        .containsExactly(tuple(3, true));
    Application.SupportsScreens screens = pkg.application().supportsScreens();
    assertThat(List.of(screens.small(), screens.large(), screens.xlarge()))
        .containsExactly(false, true, false);
    assertThat(screens.requiresSmallestWidthDp()).isEqualTo(600);
  }

  @Test
  void onlyASystemAppProtectsBroadcastsOrPersists() throws Exception {
    String xml = manifest("<protected-broadcast a:name='a.X'/><application a:persistent='true'/>");
    ParsedPackage user = manifests.parse(28, xml);
    ParsedPackage system = manifests.parse(PackageParser.forApi(28).asSystemApp(), xml);

    assertThat(user.protectedBroadcasts()).isEmpty();
    assertThat(user.application().persistent()).isFalse();
    assertThat(system.protectedBroadcasts()).containsExactly("a.X");
    assertThat(system.application().persistent()).isTrue();
  }

  @Test
  void readsInstrumentationAndFormerNames() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            28,
            manifest(
                """
        <instrumentation a:name='.Runner' a:targetPackage='c.d' a:functionalTest='true'/>
        <original-package a:name='a.old'/><original-package a:name='a.b'/>
        <adopt-permissions a:name='a.older'/>"""));

    assertThat(pkg.instrumentation())
        .extracting(
            Instrumentation::name, Instrumentation::targetPackage, Instrumentation::functionalTest)
        .containsExactly(tuple("a.b.Runner", "c.d", true));
    assertThat(pkg.originalPackages()).containsExactly("a.old");
    assertThat(pkg.adoptPermissions()).containsExactly("a.older");

    Instrumentation renamed = PackageRecord.renamed(pkg, "a.old").instrumentation().get(0);
    assertThat(renamed.packageName()).isEqualTo("a.old");
    assertThat(renamed.name()).isEqualTo("a.b.Runner");
  }

  @Test
  void readsQueries() throws Exception {
    Queries queries =
        manifests
            .parse(
                30,
                manifest(
                    """
        <queries>
          <package a:name='c.d'/><provider a:authorities='one;two'/>
          <intent><action a:name='a.VIEW'/><data a:scheme='https' a:host='x.org'/></intent>
          <intent><data a:mimeType='image/*'/></intent>
        </queries>"""))
            .queries();

    assertThat(queries.packages()).containsExactly("c.d");
    assertThat(queries.providers()).containsExactly("one", "two");
    assertThat(queries.intents())
        .containsExactly(
            Intent.of("a.VIEW").withData("https://x.org/*"),
            Intent.empty().withType("image/*").withData("content://*/*"));
  }

  @Test
  void readsKeySetsAndVerifiers() throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    String key =
        Base64.getEncoder().encodeToString(generator.generateKeyPair().getPublic().getEncoded());
    String xml =
        manifest(
            """
        <key-sets>
          <key-set a:name='first'><public-key a:name='k' a:value='KEY'/></key-set>
          <key-set a:name='second'><public-key a:name='k'/></key-set>
          <upgrade-key-set a:name='second'/>
        </key-sets>
        <package-verifier a:name='c.d' a:publicKey='KEY'/>
        <package-verifier a:name='e.f' a:publicKey='junk'/>"""
                .replace("KEY", key));

    assertThat(manifests.parse(28, xml).upgradeKeySets())
        .containsExactly(entry("second", List.of(key)));
    assertThat(ApkLite.parse(manifests.apk(xml), "x", new Platform(28)).verifiers())
        .containsExactly(new ApkLite.Verifier("c.d", key));
  }

  @Test
  void readsLibraries() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            34,
            manifest(
                target(34)
                    + """
        <application>
          <uses-library a:name='l.need'/><uses-library a:name='l.want' a:required='false'/>
          <library a:name='l.give'/>
          <static-library a:name='l.static' a:version='2' a:versionMajor='1'/>
          <uses-static-library a:name='l.other' a:version='3' a:certDigest='AB:CD'>
            <additional-certificate a:certDigest='EF'/>
          </uses-static-library>
        </application>"""));

    assertThat(pkg.usesLibraries()).containsExactly("l.need");
    assertThat(pkg.usesOptionalLibraries()).containsExactly("l.want");
    assertThat(pkg.libraryNames()).containsExactly("l.give");
    assertThat(requireNonNull(pkg.staticLibrary()).version()).isEqualTo(0x1_0000_0002L);
    assertThat(pkg.usesStaticLibraries().get(0).certDigests()).containsExactly("abcd", "ef");
  }

  @Test
  void skipsUnknownElementsWithAllInsideThemAndWarns() throws Exception {
    List<String> warnings = new ArrayList<>();
    Path apk =
        manifests.apk(
            manifest(
                """
        <eat-comment/><uses-gl-texture a:name='t'/><compatible-screens><screen/></compatible-screens>
        <novel><permission a:name='.Hidden'/></novel>
        <application><uses-package a:name='c.d'/><odd><activity a:name='.Hidden'/></odd></application>
        <application/>"""));

    ParsedPackage pkg =
        PackageParser.forApi(28)
            .withFileNames(path -> "/x.apk")
            .withWarnings(warnings::add)
            .parsePackage(apk);

    assertThat(pkg.permissions()).isEmpty();
    assertThat(pkg.activities()).isEmpty();
    assertThat(warnings)
        .containsExactly(
            "Unknown element under <manifest>: novel at /x.apk Binary XML file line #3",
            "Unknown element under <application>: odd at /x.apk Binary XML file line #4",
            "<manifest> has more than one <application>");
  }

  @Test
  void theApplicationIsReadInsideParseApplication() throws Exception {
    List<String> stack = new ArrayList<>();
    PackageParser.forApi(28)
        .withWarnings(
            warning ->
                StackWalker.getInstance()
                    .forEach(
                        frame -> stack.add(frame.getClassName() + "." + frame.getMethodName())))
        .parsePackage(manifests.apk(application("<odd/>")));

    String parser = PackageParser.class.getName();
    assertThat(stack).containsSubsequence(parser + ".parseApplication", parser + ".parsePackage");
  }
}
