package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.manifest;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.parser.internal.res.AndroidAttribute;
import dev.pmsim.parser.internal.res.BinaryXml;
import dev.pmsim.parser.internal.xml.SafeXml;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xmlpull.v1.XmlPullParser;

/** Compiled XML, and the liberties that Android lets it take. */
final class BinaryXmlTest {
  private static final String XML =
      manifest(
          "package='a.b' a:versionCode='7'",
          "<application a:label='Grüße'>\n<activity a:name='.A'/></application>");

  private final Manifests manifests;
  private final byte[] compiled;

  BinaryXmlTest(@TempDir Path directory) throws IOException {
    manifests = new Manifests(directory);
    compiled = Manifests.entry(manifests.apk(XML), ApkFile.MANIFEST);
  }

  @Test
  void givesTheSameEventsAsTheText() throws Exception {
    assertThat(events(new BinaryXml(compiled).newParser()))
        .hasSize(6)
        .isEqualTo(events(SafeXml.open(XML.getBytes(UTF_8))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void findsAttributesByIdWhateverTheyAreCalled(boolean utf8) throws Exception {
    String longLabel = "ü😀".repeat(utf8 ? 200 : 20_000);
    byte[] obfuscated =
        withStrings(
            utf8,
            text ->
                switch (text) {
                  case "versionCode", "label", "name" -> "";
                  case "Grüße" -> longLabel;
                  default -> text;
                });

    ParsedPackage pkg = parse(obfuscated);

    assertThat(pkg.versionCode()).isEqualTo(7);
    assertThat(pkg.application().label()).isEqualTo(longLabel);
    assertThat(pkg.activities().get(0).name()).isEqualTo("a.b.A");
  }

  @Test
  void ignoresTheFilesTypeAndTrailingBytes() throws Exception {
    byte[] odd = Arrays.copyOf(compiled, compiled.length + 5);
    odd[0] = 0;

    assertThat(parse(odd)).isEqualTo(parse(compiled));
  }

  @Test
  void everyAttributeIdOfTheParserIsAndroids() throws Exception {
    Field[] fields = Class.forName("dev.pmsim.parser.internal.manifest.Attr").getDeclaredFields();
    Matcher row =
        Pattern.compile("resource (0x0101\\w{4}) attr/(\\w+)")
            .matcher(Tools.run("aapt2", "dump", "resources", Tools.frameworkRes()));
    Map<String, Integer> inFramework = new HashMap<>();
    while (row.find()) {
      inFramework.put(constantName(row.group(2)), Integer.decode(row.group(1)));
    }

    assertThat(inFramework).containsKey("VERSION_CODE");
    for (Field field : fields) {
      field.setAccessible(true);
      int id = field.getInt(null);
      assertThat(constantName(requireNonNull(AndroidAttribute.withId(id)).name()))
          .isEqualTo(field.getName());
      if (inFramework.containsKey(field.getName())) { // It may be older than the attribute.
        assertThat(inFramework).containsEntry(field.getName(), id);
      }
    }
  }

  private static String constantName(String attribute) {
    return attribute.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
  }

  private ParsedPackage parse(byte[] manifest) throws PackageParserException {
    return PackageParser.forApi(28).parsePackage(manifests.file(".xml", manifest));
  }

  private static List<String> events(XmlPullParser xml) throws Exception {
    List<String> events = new ArrayList<>();
    while (xml.next() != XmlPullParser.END_DOCUMENT) {
      if (xml.getEventType() == XmlPullParser.START_TAG) {
        Set<String> attributes = new TreeSet<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          attributes.add(
              xml.getAttributeNamespace(i) + xml.getAttributeName(i) + xml.getAttributeValue(i));
        }
        events.add(xml.getDepth() + xml.getName() + xml.getLineNumber() + attributes);
      } else if (xml.getEventType() == XmlPullParser.END_TAG) {
        events.add(xml.getDepth() + "/" + xml.getName());
      }
    }
    return events;
  }

  /** Writes the string pool again, in either encoding and with lengths in their long form. */
  private byte[] withStrings(boolean utf8, UnaryOperator<String> change) {
    ByteBuffer old = ByteBuffer.wrap(compiled).order(ByteOrder.LITTLE_ENDIAN);
    int count = old.getInt(16);
    int oldEnd = 8 + old.getInt(12);
    ByteBuffer pool = Tables.chunk(0x0001, 28, 1 << 18);
    int data = 28 + 4 * count;
    pool.putInt(count).putInt(0).putInt(utf8 ? 0x100 : 0).putInt(data).position(data);
    for (int i = 0; i < count; i++) {
      int at = 8 + old.getInt(28) + old.getInt(36 + 4 * i);
      String text =
          change.apply(
              new String(compiled, at + 2, 2 * old.getShort(at), StandardCharsets.UTF_16LE));
      byte[] bytes = text.getBytes(utf8 ? UTF_8 : StandardCharsets.UTF_16LE);
      pool.putInt(28 + 4 * i, pool.position() - data);
      if (utf8) {
        pool.putShort(Short.reverseBytes((short) (0x8000 | text.length())));
        pool.putShort(Short.reverseBytes((short) (0x8000 | bytes.length)));
      } else {
        pool.putShort((short) 0x8000).putShort((short) text.length());
      }
      pool.put(bytes).putShort((short) 0);
    }
    return Tables.chunk(0x0003, 8, pool.capacity() + compiled.length - oldEnd)
        .put(pool.clear())
        .put(compiled, oldEnd, compiled.length - oldEnd)
        .array();
  }
}
