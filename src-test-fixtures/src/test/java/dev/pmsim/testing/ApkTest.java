package dev.pmsim.testing;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.signing.SignatureScheme.V1;
import static dev.pmsim.signing.SignatureScheme.V3;
import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.Element.metaData;
import static dev.pmsim.testing.Element.service;
import static dev.pmsim.testing.Filter.filter;
import static dev.pmsim.testing.Filter.launcher;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmsim.core.ApkSource;
import dev.pmsim.parser.Activity;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.FeatureInfo;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import dev.pmsim.parser.Service;
import dev.pmsim.parser.Split;
import dev.pmsim.signing.ApkSignatureVerifier;
import dev.pmsim.signing.Capability;
import dev.pmsim.signing.PastSigner;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SigningDetails;
import dev.pmsim.signing.TestKey;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the builder was told is what the parser and the verifier find. */
class ApkTest {
  private static final Apk NOTES = apk("com.example.notes");

  @Test
  void theManifestReadsAsOneWrittenByHand() {
    Apk apk = NOTES.activity(".Main", launcher()).usesPermission("a.B").minSdk(21).version(2);
    assertThat(apk.manifest())
        .isEqualTo(
            """
            <manifest xmlns:android="http://schemas.android.com/apk/res/android" \
            package="com.example.notes" android:versionCode="2">
              <uses-sdk android:targetSdkVersion="28" android:minSdkVersion="21"/>
              <uses-permission android:name="a.B"/>
              <application>
                <activity android:name=".Main" android:exported="true">
                  <intent-filter>
                    <action android:name="android.intent.action.MAIN"/>
                    <category android:name="android.intent.category.LAUNCHER"/>
                  </intent-filter>
                </activity>
              </application>
            </manifest>
            """);
  }

  @Test
  void thePackageAndItsFlags() throws Exception {
    ParsedPackage parsed =
        parse(
            NOTES
                .version((3L << 32) + 7)
                .minSdk(21)
                .targetSdk(33)
                .sharedUser("com.example.suite")
                .installLocation("preferExternal")
                .icon(new byte[] {1})
                .debuggable()
                .testOnly()
                .withoutCode()
                .editManifest(manifest -> manifest.setPlain("coreApp", true)));
    assertThat(parsed)
        .returns((3L << 32) + 7, ParsedPackage::longVersionCode)
        .returns(21, ParsedPackage::minSdkVersion)
        .returns(33, ParsedPackage::targetSdkVersion)
        .returns("com.example.suite", ParsedPackage::sharedUserId)
        .returns(2, ParsedPackage::installLocation)
        .returns(true, ParsedPackage::coreApp);
    assertThat(parsed.application())
        .returns("res/mipmap/icon.png", Application::iconEntry)
        .returns(true, Application::debuggable)
        .returns(true, Application::testOnly)
        .returns(false, Application::hasCode);
  }

  @Test
  void aSmallVersionForgetsALargeOne() throws Exception {
    assertThat(parse(NOTES.version(1L << 40).version(5)).longVersionCode()).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<a href=\"x\">&amp;", "@string/no", "back\\nslash", "a\tb\n\033[0m", "日本😀"})
  void textStaysText(String text) throws Exception {
    ParsedPackage parsed = parse(NOTES.label(text).versionName(text));
    assertThat(parsed.application().label()).isEqualTo(text);
    assertThat(parsed.versionName()).isEqualTo(text);
  }

  @Test
  void componentsPermissionsAndLibraries() throws Exception {
    ParsedPackage parsed =
        parse(
            NOTES
                .permission("a.READ", "signature|privileged")
                .usesPermission("a.READ", "a.WRITE")
                .usesFeature("a.feature")
                .usesLibrary("a.needed")
                .usesOptionalLibrary("a.optional")
                .activity(".Private")
                .receiver(".Boot", filter("a.BOOT"))
                .provider(".Data", "a.one;a.two")
                .inApplication(
                    service(".Sync").enabled(false).permission("a.READ").with(metaData("n", 3))));
    assertThat(parsed.permissions()).extracting(Permission::protectionLevel).containsExactly(0x12);
    assertThat(parsed.requestedPermissions()).startsWith("a.READ", "a.WRITE");
    assertThat(parsed.features()).extracting(FeatureInfo::name).containsExactly("a.feature");
    assertThat(parsed.usesLibraries()).contains("a.needed").doesNotContain("a.optional");
    assertThat(parsed.usesOptionalLibraries()).containsExactly("a.optional");
    assertThat(parsed.activities().get(0).exported()).isFalse();
    assertThat(parsed.receivers().get(0).exported()).isTrue();
    assertThat(parsed.providers().get(0).authority()).isEqualTo("a.one;a.two");
    assertThat(parsed.services().get(0))
        .returns("com.example.notes.Sync", Service::name)
        .returns(false, Service::enabled)
        .returns("a.READ", Service::permission)
        .returns(Map.of("n", 3), Service::metaData);
  }

  @Test
  void aFilterSaysEveryKindOfData() {
    Filter filter =
        filter("a.GO").priority(5).scheme("s").host("h").host("g", 80).path("/p").pathPrefix("/q");
    assertThat(filter.mimeType("a/b").data("pathPattern", "/.*"))
        .hasToString(
            """
            <intent-filter android:priority="5">
              <action android:name="a.GO"/>
              <data android:scheme="s"/>
              <data android:host="h"/>
              <data android:host="g" android:port="80"/>
              <data android:path="/p"/>
              <data android:pathPrefix="/q"/>
              <data android:mimeType="a/b"/>
              <data android:pathPattern="/.*"/>
            </intent-filter>
            """);
  }

  @Test
  void aTextManifestCanBeChangedWhateverItsPrefix() throws Exception {
    Apk apk =
        Apk.fromManifest(
                """
                <?xml version="1.0" encoding="UTF-16"?>
                <manifest xmlns:a="http://schemas.android.com/apk/res/android"
                    xmlns:tools="http://schemas.android.com/tools" package="a.b" a:versionCode="1">
                  <application tools:ignore="all" a:label="@string/name"/>
                </manifest>
                """)
            .string("name", "Name")
            .version(9)
            .targetSdk(30)
            .inManifest(
                "<uses-permission android:name='a.P'/><queries><package android:name='c.d'/></queries>")
            .inApplication("<activity android:name='.A'/><activity android:name='.B'/>");
    ParsedPackage parsed = parse(apk);
    assertThat(apk.packageName()).isEqualTo("a.b");
    assertThat(parsed.versionCode()).isEqualTo(9);
    assertThat(parsed.targetSdkVersion()).isEqualTo(30);
    assertThat(parsed.application().label()).isEqualTo("Name");
    assertThat(parsed.requestedPermissions()).startsWith("a.P");
    assertThat(parsed.activities()).extracting(Activity::name).containsExactly("a.b.A", "a.b.B");
  }

  @Test
  void mistakesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NOTES.inApplication("<activity>"))
        .withMessageContaining("not XML");
    assertThatIllegalArgumentException()
        .isThrownBy(NOTES.applicationAttribute("debugable", true)::files)
        .withMessageContaining("android:debugable");
    assertThatIllegalArgumentException()
        .isThrownBy(NOTES.installLocation("card")::files)
        .withMessageContaining("auto, internalOnly, preferExternal");
  }

  @Test
  void splitsFollowTheirBaseWhateverTheOrderOfCalls() throws Exception {
    Apk apk = NOTES.withSplits("config.de", "config.en").version(4).signedBy("other");
    assertThat(apk.files())
        .extracting(file -> file.getFileName().toString())
        .containsExactly("base.apk", "split_config.de.apk", "split_config.en.apk");
    assertThat(parse(apk).splitNames()).containsExactly("config.de", "config.en");
    assertThat(ApkSignatureVerifier.forApi(28).verify(apk.files().get(2)).signatures())
        .containsExactly(TestKey.named("other").signature());
  }

  @Test
  void aSplitCanHaveCodeAndComponents() throws Exception {
    Apk feature = NOTES.split("editor").withCode().activity(".Editor");
    ParsedPackage parsed = parse(NOTES.plus(feature));
    assertThat(parsed.splits()).singleElement().returns(true, Split::hasCode);
    assertThat(parsed.activities()).singleElement().returns("editor", Activity::splitName);
    assertThat(entries(feature)).contains("classes.dex");
    assertThat(entries(NOTES.split("empty"))).doesNotContain("classes.dex");
  }

  @Test
  void contents() throws IOException {
    assertThat(entries(NOTES.nativeLibrary("x86", "liba.so").entry("assets/a", new byte[1])))
        .contains("classes.dex", "lib/x86/liba.so", "assets/a");
    assertThat(entries(NOTES.withoutDex())).doesNotContain("classes.dex");
    assertThat(entries(NOTES.withCode().withoutCode())).doesNotContain("classes.dex");
  }

  @Test
  void signers() throws Exception {
    Signature main = TestKey.named("main").signature();
    Signature other = TestKey.named("other").signature();
    assertThat(verify(NOTES, 28)).isEqualTo(SigningDetails.of(List.of(main), V3));
    assertThat(verify(NOTES.schemes(V1), 28).scheme()).isEqualTo(V1);
    assertThat(verify(NOTES.signedBy("main", "other"), 28).signatures()).containsOnly(main, other);
    assertThat(verify(NOTES.platformSigned(), 28).signatures())
        .containsExactly(TestKey.platform().signature());

    Apk rotated = NOTES.rotatedTo("other", Set.of(Capability.ROLLBACK));
    assertThat(verify(rotated, 28).lineage()).startsWith(new PastSigner(main, 8));
    assertThat(verify(rotated.rotationFromApi(33), 32).signatures()).containsExactly(main);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 24, 34})
  void aTamperedApkIsASoundZipThatOnlyItsSignatureGivesAway(int api) throws Exception {
    assertThat(entries(NOTES.tampered())).contains("classes.dex");
    assertThat(parse(NOTES.tampered()).packageName()).isEqualTo("com.example.notes");
    assertThat(assertThrows(PackageParserException.class, () -> verify(NOTES.tampered(), api)))
        .extracting(refusal -> refusal.reason().summary())
        .asString()
        .contains("changed after");
  }

  @Test
  void unsignedAndTruncated() {
    assertThat(
            assertThrows(PackageParserException.class, () -> verify(NOTES.unsigned(), 28)).code())
        .isEqualTo(INSTALL_PARSE_FAILED_NO_CERTIFICATES);
    assertThat(NOTES.toBytes()).startsWith(NOTES.truncated().toBytes());
    assertThrows(PackageParserException.class, () -> parse(NOTES.truncated().tampered()));
  }

  @Test
  void nothingChangesAnApkOnceItIsDescribed(@TempDir Path directory) throws IOException {
    byte[] content = {1};
    Apk apk = NOTES.entry("a", content);
    content[0] = 2;
    apk.version(2).signedBy("other").toBytes();
    apk.toBytes()[0] = 0;
    assertThat(apk.writeTo(directory.resolve("a.apk")))
        .hasBinaryContent(apk("com.example.notes").entry("a", new byte[] {1}).toBytes());
  }

  private static ParsedPackage parse(ApkSource apk) throws PackageParserException {
    return PackageParser.forApi(34).parsePackage(apk.files());
  }

  private static SigningDetails verify(Apk apk, int api) throws PackageParserException {
    return ApkSignatureVerifier.forApi(api).verify(apk.files().get(0));
  }

  /** Reading to the end of each entry checks its checksum. */
  private static List<String> entries(Apk apk) throws IOException {
    List<String> names = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(apk.toBytes()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        names.add(entry.getName());
      }
    }
    return names;
  }
}
