package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_MALFORMED;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static dev.pmsim.platform.internal.Rule.REWRITTEN_PARSER;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.res.Resources;
import dev.pmsim.parser.internal.res.TypedAttributes;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/**
 * A position in one manifest, binary or text, and the source of the failures and warnings that name
 * that position. A document that cannot be read is an {@link UncheckedIOException}.
 */
public final class ManifestReader {
  private final XmlPullParser xml;
  private final String fileName;
  private final ParseOptions options;
  private final Attributes attributes;
  private final Map<String, String> interned = new HashMap<>();
  private int elements;
  private long characters;

  ManifestReader(XmlPullParser xml, String fileName, Resources resources, ParseOptions options) {
    this.xml = xml;
    this.fileName = fileName;
    this.options = options;
    this.attributes = new Attributes(this, xml, resources, options.platform());
  }

  ParseOptions options() {
    return options;
  }

  boolean has(Rule rule) {
    return options.platform().has(rule);
  }

  /** The attributes of the current element: read them before its children. */
  Attributes attributes() {
    return attributes;
  }

  /** As {@link String#intern}, which is too slow to ask about each of a thousand like filters. */
  String intern(String text) {
    String known = interned.get(text);
    if (known == null) {
      known = text.intern();
      interned.put(text, known);
    }
    return known;
  }

  public String name() {
    return xml.getName();
  }

  public int depth() {
    return xml.getDepth();
  }

  /** Moves to the next start tag inside the element at a depth; false at that element's end. */
  public boolean nextChild(int depth) {
    while (true) {
      int event = next();
      if (event == XmlPullParser.START_TAG) {
        attributes.load();
        return true;
      } else if (event == XmlPullParser.END_DOCUMENT
          || (event == XmlPullParser.END_TAG && xml.getDepth() <= depth)) {
        return false;
      }
    }
  }

  /** Moves to the end of the current element. */
  void skip() {
    int depth = xml.getDepth();
    int event;
    do {
      event = next();
    } while (event != XmlPullParser.END_DOCUMENT
        && (event != XmlPullParser.END_TAG || xml.getDepth() > depth));
  }

  /** Finishes an element that takes no children. Newer parsers give any it has to its parent. */
  void endLeaf() {
    if (!has(REWRITTEN_PARSER)) {
      skip();
    }
  }

  /** Skips an element that this level does not know, with Android's warning. */
  public void skipUnknown(String parent) {
    warnHere("Unknown element under " + parent + ": " + name());
    skip();
  }

  /** Android stops at the end of the root. Text is read on, so that it must be well-formed. */
  void endDocument() {
    if (isText()) {
      nextChild(-1);
    }
  }

  private int next() {
    try {
      int event = xml.next();
      if (event == XmlPullParser.START_TAG) {
        Limit.MANIFEST_ELEMENTS.check(++elements);
      }
      return event;
    } catch (XmlPullParserException e) {
      throw new UncheckedIOException(new IOException(e.getMessage(), e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Counts text against the limit: one long string can be used by every element. */
  String spend(String text) {
    characters += text.length();
    Limit.XML_TEXT.enforce(characters);
    return text;
  }

  boolean isText() {
    return !(xml instanceof TypedAttributes);
  }

  String position() {
    return xml.getPositionDescription();
  }

  void warn(String message) {
    options.warnings().accept(spend(message));
  }

  void warnHere(String message) {
    warn(message + " at " + fileName + " " + position());
  }

  /** Returns MANIFEST_MALFORMED for a message of Android's that explains itself. */
  PackageParserException malformed(String message) {
    return fail(INSTALL_PARSE_FAILED_MANIFEST_MALFORMED, message, Reason.of(message));
  }

  PackageParserException malformed(String message, Reason reason) {
    return fail(INSTALL_PARSE_FAILED_MANIFEST_MALFORMED, message, reason);
  }

  /** Returns a failure of the full parse, whose message starts with the file and the line. */
  PackageParserException fail(InstallCode code, String message, Reason reason) {
    return failPlainly(code, fileName + " (at " + position() + "): " + message, reason);
  }

  PackageParserException failPlainly(InstallCode code, String message, Reason reason) {
    return new PackageParserException(code, message, located(reason), xml.getLineNumber(), null);
  }

  /** Returns the failure for a value that makes Android's parser throw an exception. */
  PackageParserException crash(String exceptionMessage, Reason reason) {
    return crash("Failed to read manifest from ", exceptionMessage, reason);
  }

  /** As {@link #crash(String, Reason)}, for what the light parse meets first. */
  PackageParserException crashEarly(String exceptionMessage, Reason reason) {
    return crash("Failed to parse ", exceptionMessage, reason);
  }

  private PackageParserException crash(String prefix, String exceptionMessage, Reason reason) {
    return new PackageParserException(
        INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION,
        prefix + fileName,
        located(reason),
        xml.getLineNumber(),
        new IllegalArgumentException(exceptionMessage));
  }

  private Reason located(Reason reason) {
    return xml.getLineNumber() > 0 ? reason.with("manifest line", xml.getLineNumber()) : reason;
  }
}
