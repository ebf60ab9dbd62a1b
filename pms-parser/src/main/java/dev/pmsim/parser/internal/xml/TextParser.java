package dev.pmsim.parser.internal.xml;

import dev.pmsim.parser.internal.Limit;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.kxml2.io.KXmlParser;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** kxml2 with the checks it lacks. */
final class TextParser extends KXmlParser {
  private final Charset charset;
  private final TokenReader reader;
  private boolean sawRoot;

  private TextParser(DocumentStream in) throws XmlPullParserException {
    charset = Encodings.detect(in);
    reader = new TokenReader(new InputStreamReader(in, charset.newDecoder()));
    setFeature(FEATURE_PROCESS_NAMESPACES, true);
    setInput(reader);
  }

  static XmlPullParser open(DocumentStream in) throws XmlPullParserException {
    return new TextParser(in);
  }

  @Override
  public int next() throws XmlPullParserException, IOException {
    int event = advance(!sawRoot);
    while (!sawRoot) {
      event = advance(true); // Token by token, because kxml2's next() hides a DOCTYPE.
    }
    return event;
  }

  @Override
  public int nextToken() throws XmlPullParserException, IOException {
    return advance(true);
  }

  private int advance(boolean everyToken) throws XmlPullParserException, IOException {
    reader.startToken();
    int event;
    try {
      event = everyToken ? super.nextToken() : super.next();
    } catch (CharacterCodingException e) {
      throw new XmlPullParserException("the text is not valid " + charset.name());
    } catch (XmlPullParserException | RuntimeException e) {
      // kxml2 throws unchecked exceptions too, and appends a dump of its state.
      String message = String.valueOf(e.getMessage());
      int dump = Math.max(message.indexOf(" (position:"), message.indexOf(" in dev.pmsim."));
      throw malformed(dump < 0 ? message : message.substring(0, dump));
    }
    check(event);
    return event;
  }

  private void check(int event) throws XmlPullParserException, IOException {
    if (event == DOCDECL) {
      throw malformed(SafeXml.NO_DTD);
    } else if (event == START_TAG) {
      if (sawRoot && getDepth() == 1) {
        throw malformed("there is a second root element");
      }
      sawRoot = true;
      Limit.XML_DEPTH.check(getDepth());
      Limit.XML_ATTRIBUTES.check(Math.max(getAttributeCount(), getNamespaceCount(getDepth())));
    } else if (event == END_DOCUMENT && (!sawRoot || getDepth() > 0)) {
      throw malformed(sawRoot ? "the document ends early" : "there is no XML element");
    } else if (event == TEXT && getDepth() == 0 && !isWhitespace()) {
      throw malformed("there is text outside the root element");
    }
  }

  private XmlPullParserException malformed(String how) {
    return new XmlPullParserException("line " + getLineNumber() + ": " + how);
  }

  @Override
  public String getPositionDescription() {
    return "XML file line #" + getLineNumber();
  }
}
