package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.filter;
import static dev.pmsim.parser.Manifests.manifest;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.res.DamagedResourceException;
import dev.pmsim.parser.internal.res.ResourceTable;
import dev.pmsim.parser.internal.res.Resources;
import dev.pmsim.parser.internal.res.TypedValue;
import dev.pmsim.parser.internal.xml.SafeXml;
import dev.pmsim.parser.internal.zip.ZipArchive;
import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/**
 * Whatever the bytes, only the declared failures come out. JAZZER_FUZZ=1 fuzzes one method;
 * otherwise the seeds and past findings are replayed.
 */
final class ParserFuzzTest {
  private static final String MANIFEST =
      manifest(
          "package='a.b' a:versionCode='1' a:versionName='@string/name' a:sharedUserId='a.c'",
          """
      <uses-sdk a:minSdkVersion='9' a:targetSdkVersion='@integer/target'>
        <extension-sdk a:sdkVersion='30' a:minExtensionVersion='0'/>
      </uses-sdk>
      <uses-permission a:name='p.P' a:maxSdkVersion='30'><required-feature a:name='f'/></uses-permission>
      <permission a:name='.P' a:protectionLevel='signature'/><permission-tree a:name='a.b.c'/>
      <permission-group a:name='.G'/><instrumentation a:name='.I' a:targetPackage='c.d'/>
      <feature-group><uses-feature a:name='f'/></feature-group><supports-screens a:anyDensity='true'/>
      <key-sets><key-set a:name='s'><public-key a:name='k' a:value='MAA='/></key-set></key-sets>
      <overlay a:targetPackage='c.d'/><attribution a:tag='t' a:label='@string/name'/>
      <queries><intent><action a:name='a'/><data a:scheme='s' a:host='h'/></intent></queries>
      <application a:label='@string/name' a:icon='@drawable/icon' a:process=':p'>
        <activity a:name='.A' a:enabled='@bool/on'><layout a:defaultWidth='9dp'/>FILTER</activity>
        <activity-alias a:name='.B' a:targetActivity='.A'/><receiver a:name='.R'/><service a:name='.S'/>
        <provider a:name='.P' a:authorities='p'><path-permission a:path='/' a:permission='p.P'/></provider>
        <uses-static-library a:name='l' a:version='1' a:certDigest='00'/><meta-data a:name='k' a:value='1.5'/>
      </application>"""
              .replace(
                  "FILTER",
                  filter(
                      "<data a:scheme='s' a:host='h' a:port='1' a:mimeType='a/b' a:pathAdvancedPattern='[a-c]{1,2}'/>")));

  private static ApkWriter writer() {
    return ApkWriter.fromManifest(MANIFEST)
        .string("name", "Name")
        .integer("target", 28)
        .bool("on", true)
        .drawable("icon", new byte[4])
        .unsigned();
  }

  private static byte[] entry(String name) throws IOException {
    try (ZipArchive zip = ZipArchive.of(writer().toBytes())) {
      return zip.read(requireNonNull(zip.find(name)), Limit.MANIFEST);
    }
  }

  static Stream<byte[]> archives() throws IOException {
    return Stream.of(
        writer().toBytes(),
        writer()
            .resourceTable(Compression.DEFLATED)
            .nativeLibrary("x86", "liba.so", new byte[9], Compression.DEFLATED)
            .toBytes(),
        Manifests.zip("comment", Map.of(ApkFile.MANIFEST, MANIFEST.getBytes(UTF_8))));
  }

  @MethodSource("archives")
  @FuzzTest(maxDuration = "5m")
  void zip(byte[] input) throws IOException {
    Path file = parse(input, ".apk");
    try (ApkFile apk = ApkFile.open(file)) {
      apk.nativeLibraries(true);
      for (String name : apk.entryNames()) {
        try (InputStream in = apk.openEntry(name)) {
          in.readNBytes(1 << 16);
        }
      }
    } catch (IOException declared) {
      assertThat(declared.getMessage()).isNotNull();
    } finally {
      Files.delete(file);
    }
  }

  static Stream<byte[]> manifests() throws IOException {
    return Stream.of(entry(ApkFile.MANIFEST), MANIFEST.getBytes(UTF_8));
  }

  @MethodSource("manifests")
  @FuzzTest(maxDuration = "5m")
  void binaryXml(byte[] input) throws IOException {
    Files.delete(parse(input, ".xml"));
  }

  static Stream<byte[]> tables() throws IOException {
    return Stream.concat(
        Stream.of(entry(ApkFile.RESOURCE_TABLE)),
        Stream.of(Tables.Encoding.values())
            .map(encoding -> Tables.ofIntegers(284, encoding, 1, Tables.ABSENT, 3)));
  }

  @MethodSource("tables")
  @FuzzTest(maxDuration = "5m")
  void resourceTable(byte[] input) throws IOException {
    try (ZipArchive zip = ZipArchive.of(Manifests.zip("", Map.of("t", input)));
        ResourceTable table = ResourceTable.open(zip, requireNonNull(zip.find("t")), 28)) {
      Resources resources = new Resources(List.of(table));
      for (int i = 0; i < 20; i++) {
        int id = 0x7f010000 + (i / 4) * 0x10000 + i % 4;
        resources.resolve(TypedValue.of(TypedValue.TYPE_REFERENCE, id)).coerceToString();
        resources.imageEntry(id);
      }
    } catch (DamagedResourceException | Limit.Exceeded declared) {
      assertThat(declared.getMessage()).isNotNull();
    }
  }

  static Stream<byte[]> settingsFiles() throws IOException {
    return Stream.of(AbxTest.sample());
  }

  @MethodSource("settingsFiles")
  @FuzzTest(maxDuration = "5m")
  void abx(byte[] input) {
    try {
      XmlPullParser xml = SafeXml.open(input);
      while (xml.next() != XmlPullParser.END_DOCUMENT) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          xml.getAttributeValue(xml.getAttributeNamespace(i), xml.getAttributeName(i));
        }
      }
    } catch (XmlPullParserException | IOException declared) {
      assertThat(declared.getMessage()).isNotNull();
    }
  }

  /** Parses the bytes as an old and a new level, and returns the file that holds them. */
  private static Path parse(byte[] input, String suffix) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", suffix), input);
    for (int api : List.of(10, 36)) {
      try {
        PackageParser.forApi(api).parsePackage(file);
      } catch (PackageParserException declared) {
        assertThat(declared.reason().summary()).isNotEmpty();
      }
    }
    return file;
  }
}
