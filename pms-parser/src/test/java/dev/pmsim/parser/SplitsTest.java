package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.manifest;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_MANIFEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.writer.ApkWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A base APK and its splits. */
final class SplitsTest {
  private final Path directory;
  private final Manifests manifests;
  private final PackageParser parser =
      PackageParser.forApi(34).withFileNames(path -> "/d/" + path.getFileName());

  SplitsTest(@TempDir Path directory) {
    this.directory = directory;
    this.manifests = new Manifests(directory);
  }

  private Path apk(String attributes, String children) {
    return manifests.apk(manifest("package='a.b' " + attributes, children));
  }

  @Test
  void joinsTheSplitsToTheBaseInOrderOfName() throws Exception {
    Path feature =
        apk(
            "split='feature' a:revisionCode='2'",
            """
        <uses-permission a:name='p.IGNORED'/>
        <application a:label='Ignored'>
          <activity-alias a:name='.B' a:targetActivity='.A'/><uses-library a:name='l.feature'/>
        </application>""");
    Path config = apk("split='config.en'", "<application a:hasCode='false'/>");
    Path base = apk("", "<application a:label='Base'><activity a:name='.A'/></application>");

    ParsedPackage pkg = parser.parsePackage(List.of(feature, config, base));

    assertThat(pkg.splits())
        .extracting(Split::name, Split::revisionCode, Split::hasCode)
        .containsExactly(tuple("config.en", 0, false), tuple("feature", 2, true));
    assertThat(pkg.activities())
        .extracting(Activity::name, Activity::splitName)
        .containsExactly(tuple("a.b.A", null), tuple("a.b.B", "feature"));
    assertThat(pkg.application().label()).isEqualTo("Base");
    assertThat(pkg.usesLibraries()).contains("l.feature");
    assertThat(pkg.requestedPermissions()).doesNotContain("p.IGNORED");
    assertThat(parser.parsePackage(directory)).isEqualTo(pkg);
  }

  @Test
  void aResourceMayBeInASplit() throws Exception {
    Path base = apk("", "<application a:label='@0x7f010000'/>");
    Path split =
        manifests.apk(
            ApkWriter.fromManifest(manifest("package='a.b' split='s'", ""))
                .string("name", "From the split"));

    assertThat(parser.parsePackage(base).application().label()).isNull();
    assertThat(parser.parsePackage(List.of(base, split)).application().label())
        .isEqualTo("From the split");
  }

  @Test
  void refusesApksThatDoNotBelongTogether() {
    Path base = apk("", "");
    Path split = apk("split='s'", "");
    refuses(
        "Inconsistent package c.d in /d/3.apk; expected a.b",
        base,
        manifests.apk(manifest("package='c.d' split='s'", "")));
    refuses(
        "Inconsistent version 2 in /d/4.apk; expected 0",
        base,
        apk("split='s' a:versionCode='2'", ""));
    refuses("Split name s defined more than once; most recent was /d/2.apk", base, split, split);
    refuses("Split name null defined more than once; most recent was /d/1.apk", base, base);
    refuses("Missing base APK in /d", split, apk("split='t'", ""));
  }

  @Test
  void isolatedSplitsMustLeadToTheBase() {
    Path base = apk("a:isolatedSplits='true'", "");
    Path one = apk("split='one' a:isFeatureSplit='true'", "<uses-split a:name='two'/>");
    refuses("Split 'one' requires split 'two', which is missing.", base, one);
    refuses(
        "Cycle detected in split dependencies.",
        base,
        one,
        apk("split='two' a:isFeatureSplit='true'", "<uses-split a:name='one'/>"));
  }

  @Test
  void theLightParseReadsWhatASessionChecks() throws Exception {
    Path apk =
        apk(
            "split='config.en' configForSplit='f' a:versionCode='4' a:isSplitRequired='true' a:requiredSplitTypes='abi, density' a:splitTypes='language'",
            "<application a:debuggable='true' a:multiArch='true' a:use32bitAbi='true'/>");

    ApkLite lite = ApkLite.parse(apk, "x", new Platform(34));

    assertThat(lite.splitName()).isEqualTo("config.en");
    assertThat(lite.configForSplit()).isEqualTo("f");
    assertThat(lite.versionCode()).isEqualTo(4);
    assertThat(lite.requiredSplitTypes()).containsExactly("abi", "density");
    assertThat(lite.splitTypes()).containsExactly("language");
    assertThat(
            List.of(
                lite.isSplitRequired(), lite.debuggable(), lite.multiArch(), lite.use32bitAbi()))
        .containsOnly(true);
  }

  private void refuses(String message, Path... apks) {
    assertThatThrownBy(() -> parser.parsePackage(List.of(apks)))
        .hasMessage(message)
        .hasFieldOrPropertyWithValue("code", INSTALL_PARSE_FAILED_BAD_MANIFEST);
  }
}
