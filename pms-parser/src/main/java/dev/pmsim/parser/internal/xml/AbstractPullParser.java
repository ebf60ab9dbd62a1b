package dev.pmsim.parser.internal.xml;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** The parts of {@link XmlPullParser} that are the same for every binary encoding of XML. */
public abstract class AbstractPullParser implements XmlPullParser {
  protected AbstractPullParser() {}

  @Override
  public @Nullable String getAttributeValue(@Nullable String namespace, String name) {
    String wanted = namespace == null ? NO_NAMESPACE : namespace;
    for (int i = 0; i < getAttributeCount(); i++) {
      if (name.equals(getAttributeName(i)) && wanted.equals(getAttributeNamespace(i))) {
        return getAttributeValue(i);
      }
    }
    return null;
  }

  @Override
  public int nextToken() throws XmlPullParserException, IOException {
    return next();
  }

  @Override
  public int nextTag() throws XmlPullParserException, IOException {
    int event = next();
    while (event == TEXT && isWhitespace()) {
      event = next();
    }
    if (event != START_TAG && event != END_TAG) {
      throw new XmlPullParserException("expected a tag at " + getPositionDescription());
    }
    return event;
  }

  @Override
  public String nextText() throws XmlPullParserException, IOException {
    require(START_TAG, null, null);
    StringBuilder text = new StringBuilder();
    while (next() == TEXT) {
      text.append(getText());
    }
    require(END_TAG, null, null);
    return text.toString();
  }

  @Override
  public void require(int type, @Nullable String namespace, @Nullable String name)
      throws XmlPullParserException {
    if (type != getEventType()
        || (namespace != null && !namespace.equals(getNamespace()))
        || (name != null && !name.equals(getName()))) {
      throw new XmlPullParserException(
          "expected " + TYPES[type] + " at " + getPositionDescription());
    }
  }

  @Override
  public boolean isWhitespace() {
    String text = getText();
    return text != null && text.isBlank();
  }

  @Override
  public char @Nullable [] getTextCharacters(int[] startAndLength) {
    String text = getText();
    startAndLength[0] = text == null ? -1 : 0;
    startAndLength[1] = text == null ? -1 : text.length();
    return text == null ? null : text.toCharArray();
  }

  @Override
  public void setFeature(String name, boolean state) throws XmlPullParserException {
    if (state != getFeature(name)) {
      throw unsupported(name);
    }
  }

  @Override
  public boolean getFeature(String name) {
    return name.equals(FEATURE_PROCESS_NAMESPACES);
  }

  @Override
  public void setProperty(String name, Object value) throws XmlPullParserException {
    throw unsupported(name);
  }

  @Override
  public @Nullable Object getProperty(String name) {
    return null;
  }

  @Override
  public void setInput(Reader in) throws XmlPullParserException {
    throw unsupported("setInput");
  }

  @Override
  public void setInput(InputStream in, String encoding) throws XmlPullParserException {
    throw unsupported("setInput");
  }

  @Override
  public @Nullable String getInputEncoding() {
    return null;
  }

  @Override
  public void defineEntityReplacementText(String name, String text) throws XmlPullParserException {
    throw unsupported("entities");
  }

  @Override
  public int getNamespaceCount(int depth) throws XmlPullParserException {
    throw unsupported("prefixes");
  }

  @Override
  public String getNamespacePrefix(int position) throws XmlPullParserException {
    throw unsupported("prefixes");
  }

  @Override
  public String getNamespaceUri(int position) throws XmlPullParserException {
    throw unsupported("prefixes");
  }

  @Override
  public @Nullable String getNamespace(String prefix) {
    return null;
  }

  @Override
  public @Nullable String getPrefix() {
    return null;
  }

  @Override
  public @Nullable String getAttributePrefix(int index) {
    return null;
  }

  @Override
  public String getAttributeType(int index) {
    return "CDATA";
  }

  @Override
  public boolean isAttributeDefault(int index) {
    return false;
  }

  @Override
  public boolean isEmptyElementTag() {
    return false;
  }

  @Override
  public int getColumnNumber() {
    return -1;
  }

  private static XmlPullParserException unsupported(String what) {
    return new XmlPullParserException("binary XML does not support " + what);
  }
}
