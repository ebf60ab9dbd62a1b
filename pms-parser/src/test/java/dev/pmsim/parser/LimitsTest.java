package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.application;
import static dev.pmsim.parser.Manifests.manifest;
import static dev.pmsim.parser.Manifests.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.parser.internal.Limit;
import dev.pmsim.writer.ApkWriter;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kxml2.io.KXmlParser;

/** Input up to the limits is parsed, and input past them refused, in a JVM with a 128 MB heap. */
final class LimitsTest {
  private final Manifests manifests;
  private final Map<Path, String> expected = new LinkedHashMap<>();

  LimitsTest(@TempDir Path directory) {
    manifests = new Manifests(directory);
  }

  /** Prints one line for each file. */
  public static void main(String[] files) {
    for (String file : files) {
      try {
        System.out.println(PackageParser.forApi(30).parsePackage(Path.of(file)).packageName());
      } catch (PackageParserException e) {
        System.out.println(e.reason().summary());
      }
    }
  }

  @Test
  void everyLimitHoldsInASmallHeap() throws Exception {
    manifestsAtAndPastTheLimits();
    tablesAtAndPastTheLimits();
    archivesAtAndPastTheLimits();
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx128m",
                "-cp",
                classPath(),
                getClass().getName()));
    command.addAll(expected.keySet());

    assertThat(Tools.run(command.toArray()).lines()).containsExactlyElementsOf(expected.values());
  }

  private void manifestsAtAndPastTheLimits() throws IOException {
    int elements = Limit.MANIFEST_ELEMENTS.maximum();
    accepts(
        manifests.text(
            application(
                "<activity a:name='.A' a:label='A' a:process=':p'/>".repeat(elements - 2))));
    refuses(manifests.text(manifest("<x/>".repeat(elements))), Limit.MANIFEST_ELEMENTS);
    String deep = manifest("<x>".repeat(300) + "</x>".repeat(300));
    refuses(manifests.text(deep), Limit.XML_DEPTH);
    refuses(manifests.text(manifest("<x y='" + "z".repeat(1 << 20) + "'/>")), Limit.XML_TOKEN);
    refuses(
        manifests.text(
            manifest(
                "package='a.b' "
                    + IntStream.range(0, 600)
                        .mapToObj(i -> "k" + i + "='' ")
                        .collect(Collectors.joining()),
                "")),
        Limit.XML_ATTRIBUTES);
    refuses(
        manifests.text(
            manifest(
                "<queries><intent><action a:name='a'/>"
                    + IntStream.range(0, 501)
                        .mapToObj(i -> "<category a:name='c" + i + "'/>")
                        .collect(Collectors.joining())
                    + "</intent></queries>")),
        Limit.QUERY_CATEGORIES);
    refuses(
        manifests.apk(
            ApkWriter.fromManifest(application("<activity a:name='@string/long'/>".repeat(1000)))
                .string("long", "x".repeat(30_000))),
        Limit.XML_TEXT);
    refuses(apk(ApkFile.MANIFEST, new byte[Limit.MANIFEST.maximum() + 1]), Limit.MANIFEST);
  }

  private void tablesAtAndPastTheLimits() throws IOException {
    int size = Limit.DEFLATED_TABLE.maximum();
    byte[] pool = Tables.chunk(0x0001, 28, size - 40).array();
    accepts(
        apk(
            ApkFile.RESOURCE_TABLE,
            Tables.chunk(0x0002, 12, pool.length).putInt(0).put(pool).array()));
    refuses(apk(ApkFile.RESOURCE_TABLE, new byte[size + 1]), Limit.DEFLATED_TABLE);
    refuses(
        apk(
            ApkFile.RESOURCE_TABLE,
            Tables.table(288, repeat(Tables.type(Tables.Encoding.PLAIN, 1), 501))),
        Limit.TABLE_CONFIGURATIONS);
    refuses(
        apk(
            ApkFile.RESOURCE_TABLE,
            repeat(Tables.chunk(0, 8, 0).array(), Limit.TABLE_CHUNKS.maximum() + 1)),
        Limit.TABLE_CHUNKS);
  }

  private void archivesAtAndPastTheLimits() {
    expected.put(
        directoryOnly(Limit.ZIP_ENTRIES.maximum(), 0),
        "the zip file has no AndroidManifest.xml, so it is not an APK");
    refuses(directoryOnly(Limit.ZIP_ENTRIES.maximum() + 1, 0), Limit.ZIP_ENTRIES);
    refuses(directoryOnly(1, Integer.MAX_VALUE), Limit.ZIP_EXPANSION);
  }

  /** A zip64 archive that is all directory, whose entries claim a size. */
  private Path directoryOnly(int entries, int size) {
    int nameLength = 20;
    int directorySize = entries * (46 + nameLength);
    ByteBuffer zip = ByteBuffer.allocate(directorySize + 98).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < entries; i++) {
      int at = zip.position();
      zip.putInt(0x02014b50).putInt(at + 24, size).putShort(at + 28, (short) nameLength);
      zip.position(at + 46).put(("assets/file00" + (1_000_000 + i)).getBytes(UTF_8));
    }
    zip.putInt(0x06064b50)
        .position(directorySize + 32)
        .putLong(entries)
        .putLong(directorySize)
        .putLong(0);
    zip.putInt(0x07064b50).putInt(0).putLong(directorySize).putInt(1);
    zip.putInt(0x06054b50).putInt(0).putInt(-1).putInt(-1).putInt(-1);
    return manifests.file(".apk", zip.array());
  }

  private Path apk(String name, byte[] content) throws IOException {
    Map<String, byte[]> entries =
        new HashMap<>(Map.of(ApkFile.MANIFEST, manifest("").getBytes(UTF_8)));
    entries.put(name, content);
    return manifests.file(".apk", zip("", entries));
  }

  private static byte[] repeat(byte[] chunk, int times) {
    ByteBuffer all = ByteBuffer.allocate(chunk.length * times);
    while (all.hasRemaining()) {
      all.put(chunk);
    }
    return all.array();
  }

  private void accepts(Path file) {
    expected.put(file, "a.b");
  }

  private void refuses(Path file, Limit limit) {
    Throwable exceeded = catchThrowable(() -> limit.check(Long.MAX_VALUE));
    expected.put(file, "it is past a limit of the simulator: " + exceeded.getMessage());
  }

  private static String classPath() throws Exception {
    List<String> places = new ArrayList<>();
    for (Class<?> type : List.of(LimitsTest.class, PackageParser.class, KXmlParser.class)) {
      places.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return String.join(File.pathSeparator, places);
  }
}
