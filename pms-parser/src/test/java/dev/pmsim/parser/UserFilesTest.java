package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.application;
import static dev.pmsim.parser.Manifests.failure;
import static dev.pmsim.parser.Manifests.manifest;
import static dev.pmsim.parser.Manifests.target;
import static dev.pmsim.parser.Manifests.zip;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_MANIFEST;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_RESOURCES_ARSC_COMPRESSED;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.parser.internal.NativeLibrary;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people bring them: odd but sound, damaged, or not APKs at all. */
final class UserFilesTest {
  private static final String XML =
      manifest("<application a:label='Café'>\n<activity a:name='.A'/></application>");

  private final Path directory;
  private final Manifests manifests;
  private final PackageParser parser = PackageParser.forApi(28);
  private final ParsedPackage clean;
  private final byte[] compiled;

  UserFilesTest(@TempDir Path directory) throws Exception {
    this.directory = directory;
    manifests = new Manifests(directory);
    clean = manifests.parse(28, XML);
    compiled = Manifests.entry(manifests.apk(XML), ApkFile.MANIFEST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void textMayHaveAByteOrderMarkAndWindowsLineEnds(String encoding) throws Exception {
    byte[] bytes = ("\ufeff" + XML.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));

    assertThat(parser.parsePackage(manifests.file(".XML", bytes))).isEqualTo(clean);
  }

  @Test
  void textMayDeclareItsEncodingAndUseAnyPrefix() throws Exception {
    String xml =
        "<?xml version='1.0' encoding='windows-1252'?><!-- a comment -->"
            + XML.replace("xmlns:a", "xmlns:ns0").replace(" a:", " ns0:");

    assertThat(
            parser.parsePackage(
                manifests.file(".xml", xml.getBytes(Charset.forName("windows-1252")))))
        .isEqualTo(clean);
  }

  @Test
  void aManifestMayBeCompiledOrTextInsideAZipOrNot() throws Exception {
    assertThat(parser.parsePackage(manifests.file(".xml", compiled))).isEqualTo(clean);
    assertThat(
            parser.parsePackage(
                manifests.file(".apk", zip("", Map.of(ApkFile.MANIFEST, XML.getBytes(UTF_8))))))
        .isEqualTo(clean);
  }

  @Test
  void aSourceManifestKeepsItsReferencesUnresolved() throws Exception {
    Application app =
        parser
            .parsePackage(
                manifests.text(
                    manifest(
                        """
        <application xmlns:tools='http://schemas.android.com/tools' tools:ignore='x' a:novel='1'
            a:label='@string/name' a:theme='@style/Main' a:enabled='@bool/on'>
          <meta-data a:name='paths' a:resource='@xml/paths'/>
        </application>""")))
            .application();

    assertThat(app.label()).isNull();
    assertThat(app.enabled()).isTrue();
    assertThat(app.metaData()).containsEntry("paths", "@xml/paths");
  }

  @Test
  void textThatCannotBeUsedSaysWhy() {
    assertThat(
            why(
                manifests.text(
                    application("<provider a:name='.P' a:authorities='${applicationId}.files'/>"))))
        .isEqualTo(
            "${applicationId} is a build placeholder: this is a source manifest, not a merged one");
    assertThat(why(manifests.text(manifest("package='${id}'", ""))))
        .startsWith("${id} is a build placeholder");
    assertThat(why(manifests.text(manifest("", ""))))
        .isEqualTo("<manifest> has no package attribute");
    assertThat(why(manifests.text(manifest("<application a:debuggable='yes'/>"))))
        .isEqualTo("\"yes\" is not a value of android:debuggable");
    assertThat(why(manifests.text("<resources/>"))).isEqualTo("the root element is not <manifest>");
    assertThat(why(manifests.text(XML.substring(0, XML.length() - 12)))).contains("ends early");
    assertThat(why(manifests.text(XML + XML))).contains("second root element");
  }

  @Test
  void noEntityIsEverExpanded() throws Exception {
    Path secret = Files.writeString(directory.resolve("secret"), "secret");
    String doctype = "<!DOCTYPE manifest [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]>";

    assertThat(why(manifests.text(doctype + XML.replace("Café", "&x;"))))
        .endsWith("a DOCTYPE is not allowed");
  }

  @Test
  void aZipMayHaveACommentDataDescriptorsAndNamesInAnyScript() throws Exception {
    byte[] bytes =
        zip(
            "PK\5\6 built by a store".repeat(100),
            Map.of(ApkFile.MANIFEST, compiled, "assets/现代-عربي.txt", new byte[3]));
    Path apk = manifests.file(".APK", bytes);

    assertThat(parser.parsePackage(apk)).isEqualTo(clean);
    assertThat(Manifests.entry(apk, "assets/现代-عربي.txt")).hasSize(3);
  }

  @Test
  void aZipMayBeZip64() throws Exception {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    for (int i = 0; i < 0x10000; i++) {
      entries.put("e" + i, new byte[0]);
    }
    entries.put(ApkFile.MANIFEST, compiled);

    assertThat(parser.parsePackage(manifests.file(".apk", zip("", entries)))).isEqualTo(clean);
  }

  @Test
  void aFileThatIsNoApkSaysWhatItIs() throws Exception {
    byte[] apk = Files.readAllBytes(manifests.apk(XML));
    assertThat(why(directory.resolve("absent.apk"))).isEqualTo("there is no such file");
    assertThat(why(Files.createDirectory(directory.resolve("folder"))))
        .isEqualTo("it is a directory with no APK in it");
    assertThat(why(new byte[0])).isEqualTo("the file is empty");
    assertThat(why(Arrays.copyOf(apk, apk.length - 30)))
        .isEqualTo("the zip file is cut short or damaged");
    assertThat(why("\n<!DOCTYPE html><title>404</title>".getBytes(UTF_8)))
        .isEqualTo("it is an HTML page, not an APK");
    assertThat(why(XML.getBytes(UTF_8))).isEqualTo("it is a bare AndroidManifest.xml, not an APK");
    assertThat(why(zip("", Map.of("BundleConfig.pb", new byte[1]))))
        .isEqualTo("it is an Android App Bundle (.aab), not an APK");
    assertThat(why(zip("", Map.of("splits/base.apk", apk))))
        .isEqualTo("it is an archive of APKs, not an APK");
  }

  @Test
  void aFileThatIsNoZipGetsEachLevelsFailure() {
    Path junk = manifests.file(".apk", new byte[100]);

    assertThat(failure(20, junk).code()).isEqualTo(INSTALL_PARSE_FAILED_BAD_MANIFEST);
    for (int api : List.of(21, 23, 28)) {
      assertThat(failure(api, junk).code()).isEqualTo(INSTALL_PARSE_FAILED_NOT_APK);
    }
    for (int api : List.of(24, 27)) {
      assertThat(failure(api, junk).code())
          .as("%s", Rule.BROKEN_ZIP_IS_EXCEPTION)
          .isEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
    }
    int first = Rule.NOT_APK_HAS_CAUSE.levels().first();
    assertThat(first).isEqualTo(30);
    assertThat(failure(first - 1, junk)).hasMessage("Failed to parse /x.apk").hasNoCause();
    assertThat(failure(first, junk)).hasRootCauseMessage("Failed to load asset path /x.apk");
  }

  @Test
  void aZipWithoutAManifest() throws Exception {
    Path jar = manifests.file(".apk", zip("", Map.of("a.class", new byte[1])));

    assertThat(failure(23, jar).code())
        .as("%s", Rule.MISSING_MANIFEST_IS_EXCEPTION)
        .isEqualTo(INSTALL_PARSE_FAILED_NOT_APK);
    assertThat(failure(24, jar).code()).isEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
    assertThat(failure(24, jar)).hasRootCauseMessage("AndroidManifest.xml");
  }

  @Test
  void aDamagedManifest() throws Exception {
    Path apk =
        manifests.file(".apk", zip("", Map.of(ApkFile.MANIFEST, Arrays.copyOf(compiled, 100))));

    assertThat(failure(10, apk).code()).isEqualTo(INSTALL_PARSE_FAILED_BAD_MANIFEST);
    assertThat(failure(28, apk).code()).isEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
    assertThat(failure(28, apk)).hasRootCauseMessage("Corrupt XML binary file");
  }

  @Test
  void twoEntriesOfOneName() throws Exception {
    byte[] bytes =
        zip(
            "",
            Map.of(
                ApkFile.MANIFEST,
                compiled,
                "classes.dex",
                new byte[1],
                "classes.dey",
                new byte[2]));
    Path apk = manifests.file(".apk", Manifests.replace(bytes, "classes.dey", "classes.dex"));

    assertThat(PackageParser.forApi(20).parsePackage(apk).packageName()).isEqualTo("a.b");
    assertThat(failure(21, apk).code()).isEqualTo(INSTALL_PARSE_FAILED_NOT_APK);
    assertThat(failure(21, apk).reason().levels())
        .isEqualTo(Rule.DUPLICATE_ENTRIES_REFUSED.levels());
  }

  @Test
  void aDamagedTable() throws Exception {
    Path apk =
        manifests.apk(
            ApkWriter.fromManifest(XML).entry(ApkFile.RESOURCE_TABLE, "no table".getBytes(UTF_8)));

    assertThat(PackageParser.forApi(27).parsePackage(apk).packageName()).isEqualTo("a.b");
    assertThat(failure(28, apk).code()).isEqualTo(INSTALL_PARSE_FAILED_NOT_APK);
    assertThat(failure(28, apk).reason().levels()).isEqualTo(Rule.DAMAGED_TABLE_REFUSED.levels());
  }

  @Test
  void aCompressedTable() throws Exception {
    IntFunction<Path> targeting =
        level ->
            manifests.apk(
                ApkWriter.fromManifest(
                        manifest(target(level) + "<application a:label='@string/n'/>"))
                    .string("n", "Name")
                    .resourceTable(Compression.DEFLATED));

    assertThat(PackageParser.forApi(29).parsePackage(targeting.apply(30)).application().label())
        .isEqualTo("Name");
    assertThat(PackageParser.forApi(30).parsePackage(targeting.apply(29)).application().label())
        .isEqualTo("Name");
    PackageParserException failure = failure(30, targeting.apply(30));
    assertThat(failure.code()).isEqualTo(INSTALL_PARSE_FAILED_RESOURCES_ARSC_COMPRESSED);
    assertThat(failure.reason().levels()).isEqualTo(Rule.STORED_RESOURCE_TABLE.levels());
  }

  @Test
  void anUnalignedTable() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : List.of("odd", ApkFile.RESOURCE_TABLE)) {
        ZipEntry empty = new ZipEntry(name);
        empty.setMethod(ZipEntry.STORED);
        empty.setSize(0);
        empty.setCrc(0);
        out.putNextEntry(empty);
      }
      out.putNextEntry(new ZipEntry(ApkFile.MANIFEST));
      out.write(manifest(target(30) + "<application/>").getBytes(UTF_8));
    }

    assertThat(failure(30, manifests.file(".apk", bytes.toByteArray())).reason().summary())
        .isEqualTo("resources.arsc is not aligned");
  }

  @Test
  void nativeLibrariesHaveSafeFileNames() throws Exception {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    for (String name :
        List.of("lib/x86/libok.so", "lib/x86/..", "lib/x86/lib\\..\\x.so", "lib/x86/notes.txt")) {
      entries.put(name, new byte[1]);
    }

    try (ApkFile apk = ApkFile.open(manifests.file(".apk", zip("", entries)))) {
      assertThat(apk.nativeLibraries(false).get("x86"))
          .extracting(NativeLibrary::fileName)
          .containsExactly("libok.so");
      assertThat(apk.nativeLibraries(true).get("x86"))
          .extracting(NativeLibrary::fileName)
          .containsExactly("libok.so", "notes.txt");
    }
  }

  private String why(byte[] content) {
    return why(manifests.file(".apk", content));
  }

  private static String why(Path file) {
    return failure(28, file).reason().summary();
  }
}
