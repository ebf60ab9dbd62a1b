package dev.pmsim.core.internal.image;

import dev.pmsim.parser.internal.xml.SafeXml;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** A cursor over the elements of one configuration file. */
final class ConfigXml {
  /** The depth of the root's children. */
  static final int TOP = 2;

  /** The depth of theirs. */
  static final int NESTED = 3;

  private final XmlPullParser xml;
  private final String path;
  private final Consumer<String> warnings;

  ConfigXml(ConfigFile file, Consumer<String> warnings) throws XmlPullParserException, IOException {
    this.xml = SafeXml.open(file.content);
    this.path = file.path;
    this.warnings = warnings;
    xml.nextTag();
    if (!xml.getName().equals("permissions") && !xml.getName().equals("config")) {
      throw new XmlPullParserException(
          "found <" + xml.getName() + ">, expected 'permissions' or 'config'");
    }
  }

  /** Moves to the next element of this depth; returns false at the end of their parent. */
  boolean nextElementAt(int depth) throws XmlPullParserException, IOException {
    while (true) {
      int event = xml.next();
      if (event == XmlPullParser.START_TAG && xml.getDepth() == depth) {
        return true;
      }
      if (event == XmlPullParser.END_DOCUMENT
          || (event == XmlPullParser.END_TAG && xml.getDepth() < depth)) {
        return false;
      }
    }
  }

  String name() {
    return xml.getName();
  }

  /** Whether the element has an attribute that it needs. Warns if not. */
  boolean has(String attribute) {
    if (xml.getAttributeValue(null, attribute) == null) {
      warn("without " + attribute + " in");
      return false;
    }
    return true;
  }

  /** Returns an attribute, or an empty string. */
  String text(String attribute) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "");
  }

  int number(String attribute, int otherwise) {
    String text = text(attribute);
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return otherwise;
    }
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException notANumber) {
      return otherwise;
    }
  }

  /** Logs the element, a problem that ends in a preposition, and the place. */
  void warn(String problem) {
    warnings.accept("<" + name() + "> " + problem + " " + path + " at line " + xml.getLineNumber());
  }
}
