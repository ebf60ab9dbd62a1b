package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.RESTRICTIONS_FILE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.parser.internal.Limit;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes XML laid out as Android's FastXmlSerializer lays it out. Like that one, and unlike a
 * general serializer, it writes any character, as a reference if need be.
 */
public final class XmlWriter {
  private static final int LONGEST_TAG = Limit.XML_TOKEN.maximum() / 4;

  private final List<byte[]> done = new ArrayList<>();
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();
  private final String indent;
  private boolean inTag;
  private int tagStart;

  public XmlWriter(Platform platform) {
    indent = platform.has(RESTRICTIONS_FILE) ? "    " : "";
    out.append("<?xml version='1.0' encoding='utf-8' standalone='yes' ?>\n");
  }

  private XmlWriter(XmlWriter whole) {
    indent = whole.indent;
    open.addAll(whole.open);
  }

  /** Starts a run of elements for {@link #insert}, indented for this place. */
  XmlWriter newPart() {
    return new XmlWriter(this);
  }

  void insert(byte[] part) {
    endStartTag();
    flush();
    done.add(part);
  }

  public XmlWriter start(String tag) {
    startLine();
    tagStart = out.length();
    out.append('<').append(tag);
    open.push(tag);
    inTag = true;
    return this;
  }

  /** Adds an attribute, unless the value is null. */
  public XmlWriter attribute(String name, @Nullable Object value) {
    if (value != null) {
      out.append(' ').append(name).append("=\"");
      escape(value.toString());
      out.append('"');
      requireReadable();
    }
    return this;
  }

  public XmlWriter attributeIf(boolean condition, String name, @Nullable Object value) {
    return condition ? attribute(name, value) : this;
  }

  public XmlWriter hexAttribute(String name, long value) {
    return attribute(name, Long.toHexString(value));
  }

  public XmlWriter textElement(String tag, String text) {
    startLine();
    out.append('<').append(tag).append('>');
    tagStart = out.length();
    escape(text);
    requireReadable();
    out.append("</").append(tag).append(">\n");
    return this;
  }

  /** Writes an element for each name, with the name as its one attribute. */
  public XmlWriter named(String tag, Collection<String> names) {
    for (String name : names) {
      start(tag).attribute("name", name).end();
    }
    return this;
  }

  public XmlWriter end() {
    String tag = open.pop();
    if (inTag) {
      out.append(" />\n");
      inTag = false;
    } else {
      startLine();
      out.append("</").append(tag).append(">\n");
    }
    return this;
  }

  public byte[] toBytes() {
    flush();
    if (done.size() == 1) {
      return done.get(0);
    }
    int size = 0;
    for (byte[] piece : done) {
      size += piece.length;
    }
    ByteBuffer all = ByteBuffer.allocate(size);
    for (byte[] piece : done) {
      all.put(piece);
    }
    return all.array();
  }

  private void flush() {
    done.add(out.toString().getBytes(UTF_8));
    out.setLength(0);
  }

  /** What the next boot could not read would cost every record in the file. */
  private void requireReadable() {
    if (out.length() - tagStart > LONGEST_TAG) {
      throw new UncheckedIOException(
          new IOException(
              "a <" + open.peek() + "> would have over " + LONGEST_TAG + " characters"));
    }
  }

  private void endStartTag() {
    if (inTag) {
      out.append(">\n");
      inTag = false;
    }
  }

  private void startLine() {
    endStartTag();
    for (int depth = open.size(); depth > 0; depth--) {
      out.append(indent);
    }
  }

  private void escape(String text) {
    int plainFrom = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '&' || c == '<' || c == '>' || c == '"' || isUnencodable(text, i)) {
        out.append(text, plainFrom, i).append(reference(c));
        plainFrom = i + 1;
      }
    }
    out.append(plainFrom == 0 ? text : text.substring(plainFrom));
  }

  /** Half a surrogate pair has no UTF-8 form, and would come back as a question mark. */
  private static boolean isUnencodable(String text, int i) {
    char c = text.charAt(i);
    return Character.isSurrogate(c)
        && (Character.isHighSurrogate(c)
            ? i + 1 == text.length() || !Character.isLowSurrogate(text.charAt(i + 1))
            : i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)));
  }

  private static String reference(char c) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '"' -> "&quot;";
      default -> "&#" + (int) c + ";";
    };
  }
}
