package dev.pmsim.core.internal.settings;

import dev.pmsim.parser.internal.xml.SafeXml;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** An element of a settings file, text or ABX, with its attributes read as typed values. */
public final class XmlElement {
  private final String tag;

  /** Names and values by turns. There are few, so a search beats a map. */
  private final String[] attributes;

  private final List<XmlElement> children = new ArrayList<>(0);
  private String text = "";

  private XmlElement(XmlPullParser at) {
    tag = at.getName();
    attributes = new String[2 * at.getAttributeCount()];
    for (int i = 0; i < at.getAttributeCount(); i++) {
      attributes[2 * i] = at.getAttributeName(i);
      attributes[2 * i + 1] = at.getAttributeValue(i);
    }
  }

  /** Reads a whole file, whose root element must have the given tag. */
  public static XmlElement read(byte[] content, String rootTag) throws DamagedFileException {
    try {
      XmlElement root = readRoot(SafeXml.open(content));
      if (!root.tag.equals(rootTag)) {
        throw new DamagedFileException("its root is <" + root.tag + ">, not <" + rootTag + ">");
      }
      return root;
    } catch (XmlPullParserException | IOException e) {
      throw new DamagedFileException(String.valueOf(e.getMessage()));
    }
  }

  private static XmlElement readRoot(XmlPullParser parser)
      throws XmlPullParserException, IOException, DamagedFileException {
    Deque<XmlElement> open = new ArrayDeque<>();
    for (int event = parser.next(); event != XmlPullParser.END_DOCUMENT; event = parser.next()) {
      XmlElement parent = open.peek();
      if (event == XmlPullParser.START_TAG) {
        XmlElement element = new XmlElement(parser);
        if (parent != null) {
          parent.children.add(element);
        }
        open.push(element);
      } else if (parent != null && event == XmlPullParser.TEXT && parent.children.isEmpty()) {
        parent.text = parser.getText();
      } else if (parent != null && event == XmlPullParser.END_TAG) {
        open.pop();
        if (open.isEmpty()) {
          return parent;
        }
      }
    }
    throw new DamagedFileException("it ends before its root element does");
  }

  public String tag() {
    return tag;
  }

  public String text() {
    return text;
  }

  public List<XmlElement> children() {
    return Collections.unmodifiableList(children);
  }

  /** The elements at the end of a path of tags below this one. */
  public List<XmlElement> all(String... path) {
    List<XmlElement> level = List.of(this);
    for (String step : path) {
      List<XmlElement> next = new ArrayList<>();
      for (XmlElement parent : level) {
        for (XmlElement child : parent.children) {
          if (child.tag.equals(step)) {
            next.add(child);
          }
        }
      }
      level = next;
    }
    return level;
  }

  /** The {@code name} attribute of each element at the end of a path. */
  public List<String> names(String... path) throws DamagedFileException {
    List<String> names = new ArrayList<>();
    for (XmlElement element : all(path)) {
      names.add(element.required("name"));
    }
    return names;
  }

  public List<String> attributeNames() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < attributes.length; i += 2) {
      names.add(attributes[i]);
    }
    return names;
  }

  public @Nullable String get(String name) {
    for (int i = 0; i < attributes.length; i += 2) {
      if (attributes[i].equals(name)) {
        return attributes[i + 1];
      }
    }
    return null;
  }

  public String required(String name) throws DamagedFileException {
    String value = get(name);
    if (value == null) {
      throw new DamagedFileException("a <" + tag + "> has no " + name);
    }
    return value;
  }

  public boolean bool(String name, boolean fallback) {
    String value = get(name);
    return value == null ? fallback : Boolean.parseBoolean(value);
  }

  public int integer(String name, int fallback) throws DamagedFileException {
    return (int) number(name, 10, fallback);
  }

  public long number(String name, int radix, long fallback) throws DamagedFileException {
    String value = get(name);
    try {
      if (value == null) {
        return fallback;
      }
      return value.startsWith("-")
          ? Long.parseLong(value, radix)
          : Long.parseUnsignedLong(value.trim(), radix);
    } catch (NumberFormatException e) {
      throw new DamagedFileException("a <" + tag + "> has " + name + "=\"" + value + "\"");
    }
  }
}
