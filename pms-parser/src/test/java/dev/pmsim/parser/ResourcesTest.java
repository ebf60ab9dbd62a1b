package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.manifest;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** References from a manifest into resources.arsc. Where aapt2 is installed, it makes the APK. */
final class ResourcesTest {
  private final Path directory;
  private final Manifests manifests;

  ResourcesTest(@TempDir Path directory) {
    this.directory = directory;
    this.manifests = new Manifests(directory);
  }

  @ParameterizedTest
  @CsvSource({"284, PLAIN", "288, PLAIN", "288, SPARSE", "288, OFFSET_16", "288, COMPACT"})
  void readsEveryEncoding(int headerSize, Tables.Encoding encoding) throws Exception {
    StringBuilder children = new StringBuilder();
    for (int i = 0; i < 5; i++) {
      children
          .append("<meta-data a:name='k")
          .append(i)
          .append("' a:value='@0x7f01000")
          .append(i)
          .append("'/>");
    }
    byte[] table = Tables.ofIntegers(headerSize, encoding, 10, Tables.ABSENT, 12, 13);
    Path apk =
        manifests.apk(
            ApkWriter.fromManifest(Manifests.application(children.toString()))
                .entry(ApkFile.RESOURCE_TABLE, table));

    assertThat(PackageParser.forApi(34).parsePackage(apk).application().metaData())
        .containsExactly(entry("k0", 10), entry("k2", 12), entry("k3", 13));
  }

  @ParameterizedTest
  @EnumSource(Compression.class)
  void readsATableOfManyPagesInAnyOrder(Compression compression) throws Exception {
    ApkWriter writer =
        ApkWriter.fromManifest(
            manifest("<application a:label='@string/s299' a:description='@string/s0'/>"));
    for (int i = 0; i < 300; i++) {
      writer.string("s" + i, i + "é".repeat(9000));
    }

    Application app =
        PackageParser.forApi(28)
            .parsePackage(manifests.apk(writer.resourceTable(compression)))
            .application();

    assertThat(app.label()).isEqualTo("299" + "é".repeat(9000));
    assertThat(app.description()).isEqualTo("0" + "é".repeat(9000));
  }

  @Test
  void choosesValuesAsTheDeviceDoes() throws Exception {
    values(
        "values",
        """
        <string name='label'>@string/middle</string><string name='middle'>@string/end</string>
        <string name='end'>Default</string><string name='other'>Smile 😀</string>
        <string name='version'>1.0</string><string name='loop'>@string/loop2</string>
        <string name='loop2'>@string/loop</string>
        <bool name='on'>false</bool><integer name='code'>22</integer><style name='Main'/>""");
    values("values-de", "<string name='end'>Deutsch</string><string name='version'>1,0</string>");
    values("values-en", "<string name='end'>English</string>");
    values(
        "values-en-rGB", "<string name='end'>British</string><string name='other'>Cheers</string>");
    values("values-v26", "<bool name='on'>true</bool>");
    values("values-land", "<integer name='code'>1</integer>");
    Path apk =
        link(
            manifest(
                "package='a.b'  a:versionName='@string/version'",
                """
        <uses-sdk a:targetSdkVersion='@integer/code'/>
        <application a:label='@string/label' a:description='@string/other' a:theme='@style/Main'>
          <activity a:name='.A' a:enabled='@bool/on' a:label='@string/loop'/>
        </application>"""));

    ParsedPackage pkg = PackageParser.forApi(26).parsePackage(apk);

    assertThat(pkg.application().label()).isEqualTo("English");
    assertThat(pkg.application().description()).isEqualTo("Smile 😀");
    assertThat(pkg.targetSdkVersion()).isEqualTo(22);
    assertThat(pkg.versionName()).as("a name that is translated").isNull();
    assertThat(pkg.activities().get(0).label()).isNull();
    assertThat(pkg.activities().get(0).enabled()).isTrue();
    assertThat(PackageParser.forApi(25).parsePackage(apk).activities().get(0).enabled()).isFalse();
    assertThat(Tools.run("aapt2", "dump", "resources", apk))
        .contains("resource 0x" + Integer.toHexString(pkg.application().theme()) + " style/Main");
  }

  @Test
  void findsTheDensestBitmapOrElseTheXml() throws Exception {
    write("res/mipmap-mdpi/icon.webp", "small");
    write("res/mipmap-xxhdpi/icon.webp", "large");
    write("res/mipmap-anydpi-v26/icon.xml", "<adaptive-icon/>");
    write("res/drawable/shape.xml", "<shape/>");
    values("values", "<drawable name='alias'>@mipmap/icon</drawable>");
    Path apk =
        link(
            manifest(
                "<application a:icon='@drawable/alias'><activity a:name='.A' a:icon='@drawable/shape'/></application>"));

    ParsedPackage pkg = PackageParser.forApi(34).parsePackage(apk);

    assertThat(Manifests.entry(apk, requireNonNull(pkg.application().iconEntry())))
        .asString(UTF_8)
        .isEqualTo("large");
    assertThat(pkg.activities().get(0).iconEntry()).isEqualTo("res/drawable/shape.xml");
  }

  @Test
  void readsAapt2sSparseTable() throws Exception {
    values(
        "values",
        IntStream.range(10, 60)
            .mapToObj(i -> "<string name='s" + i + "'>old</string>")
            .collect(Collectors.joining()));
    values("values-v27", "<string name='s20'>new</string><string name='s40'>newer</string>");
    Path apk =
        link(
            manifest(
                "<uses-sdk a:minSdkVersion='26'/><application a:label='@string/s40' a:description='@string/s30'/>"),
            "--enable-sparse-encoding");

    Application app = PackageParser.forApi(28).parsePackage(apk).application();

    assertThat(app.label()).isEqualTo("newer");
    assertThat(app.description()).isEqualTo("old");
  }

  @Test
  void readsTheRealFrameworkAsAapt2Does() throws Exception {
    Path apk = Tools.frameworkRes();
    List<String> declared =
        Tools.run("aapt2", "dump", "permissions", apk)
            .lines()
            .filter(line -> line.startsWith("permission: "))
            .map(line -> line.substring(12))
            .toList();

    ParsedPackage pkg = PackageParser.forApi(34).asSystemApp().ignoringMinSdk().parsePackage(apk);

    assertThat(pkg.application().label()).isEqualTo("Android System");
    assertThat(pkg.permissions()).extracting(Permission::name).isNotEmpty().isEqualTo(declared);
  }

  private void values(String folder, String children) throws IOException {
    write("res/" + folder + "/values.xml", "<resources>" + children + "</resources>");
  }

  private Path write(String name, String content) throws IOException {
    Path file = directory.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  private Path link(String xml, String... options) throws Exception {
    Path compiled = directory.resolve("compiled.zip");
    Path apk = directory.resolve("linked.apk");
    Tools.run("aapt2", "compile", "--dir", directory.resolve("res"), "-o", compiled);
    List<Object> command =
        new ArrayList<>(
            List.of(
                "aapt2",
                "link",
                "-I",
                Tools.frameworkRes(),
                "-o",
                apk,
                "--manifest",
                write("AndroidManifest.xml", xml),
                compiled));
    command.addAll(List.of(options));
    Tools.run(command.toArray());
    return apk;
  }
}
