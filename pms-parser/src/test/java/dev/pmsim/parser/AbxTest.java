package dev.pmsim.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.parser.internal.xml.SafeXml;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** Android Binary XML, the format of /data/system's files from Android 12. */
final class AbxTest {
  /** A root with an attribute of each type, some text, and a child that reuses its name. */
  static byte[] sample() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBytes("ABX\0\u0010");
    named(out, 0x32, "packages");
    named(out, 0x2f, "string").writeUTF("é😀");
    named(out, 0x3f, "interned").writeShort(0);
    named(out, 0x4f, "hex").write(new byte[] {0, 2, 0x0a, (byte) 0xff});
    named(out, 0x5f, "base64").write(new byte[] {0, 1, 'a'});
    named(out, 0x6f, "int").writeInt(-5);
    named(out, 0x7f, "intHex").writeInt(255);
    named(out, 0x8f, "long").writeLong(1L << 40);
    named(out, 0x9f, "longHex").writeLong(1L << 40);
    named(out, 0xaf, "float").writeFloat(1.5f);
    named(out, 0xbf, "double").writeDouble(2.5);
    named(out, 0xcf, "true");
    named(out, 0xdf, "false");
    out.write(0x24);
    out.writeUTF("a");
    out.write(0x26);
    out.writeUTF("amp");
    out.write(new byte[] {0x32, 0, 0, 0x33, 0, 0, 0x33, 0, 0, 0x11});
    return bytes.toByteArray();
  }

  private static DataOutputStream named(DataOutputStream out, int token, String name)
      throws IOException {
    out.write(token);
    out.writeShort(0xffff);
    out.writeUTF(name);
    return out;
  }

  @Test
  void typedValuesReadAsTheTextFormWouldHoldThem() throws Exception {
    XmlPullParser xml = SafeXml.open(sample());
    xml.nextTag();

    assertThat(IntStream.range(0, xml.getAttributeCount()).mapToObj(xml::getAttributeValue))
        .containsExactly(
            "é😀",
            "packages",
            "0AFF",
            "YQ==",
            "-5",
            "ff",
            "1099511627776",
            "10000000000",
            "1.5",
            "2.5",
            "true",
            "false");
    assertThat(xml.next()).isEqualTo(XmlPullParser.TEXT);
    assertThat(xml.getText()).isEqualTo("a&");
    assertThat(xml.next()).isEqualTo(XmlPullParser.START_TAG);
    assertThat(xml.getName() + xml.getDepth()).isEqualTo("packages2");
  }

  @Test
  void aFileCutAnywhereBeforeItsRootEndsIsRefused() throws Exception {
    byte[] whole = sample();
    for (int length = 0; length < whole.length - 1; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(
              () -> {
                XmlPullParser xml = SafeXml.open(cut);
                while (xml.next() != XmlPullParser.END_DOCUMENT) {}
              })
          .as("cut at %d", length)
          .isInstanceOf(XmlPullParserException.class);
    }
  }
}
