package dev.pmsim.core.internal.image;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds the image's own XML files. Attributes are given as names and values in turn; one with an
 * empty value is left out.
 */
final class XmlText {
  private final StringBuilder text =
      new StringBuilder("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();

  XmlText start(String name, String... attributes) {
    tag(name, attributes).append(">\n");
    open.push(name);
    return this;
  }

  XmlText leaf(String name, String... attributes) {
    tag(name, attributes).append(" />\n");
    return this;
  }

  XmlText end() {
    String name = open.pop();
    indent().append("</").append(name).append(">\n");
    return this;
  }

  private StringBuilder tag(String name, String... attributes) {
    indent().append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      String value = attributes[i + 1];
      if (!value.isEmpty()) {
        text.append(' ').append(attributes[i]).append("=\"");
        text.append(value.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"));
        text.append('"');
      }
    }
    return text;
  }

  private StringBuilder indent() {
    return text.append("    ".repeat(open.size()));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
