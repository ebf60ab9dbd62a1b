package dev.pmsim.parser.internal.xml;

import dev.pmsim.parser.internal.Limit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/**
 * Opens XML of unknown origin: text in any encoding that it declares or that a byte-order mark
 * shows, or ABX. The parser knows namespaces, refuses DTDs, keeps to the {@link Limit}s, and fails
 * on a document that is empty or cut short. Only {@link XmlPullParserException} and {@link
 * IOException} come out of it, with messages fit to show.
 */
public final class SafeXml {
  static final String NO_DTD = "a DOCTYPE is not allowed";

  private static final byte[] ABX_MAGIC = {'A', 'B', 'X', 0};

  private SafeXml() {}

  /** Returns a parser at START_DOCUMENT. The caller closes the stream, and need not buffer it. */
  public static XmlPullParser open(InputStream in) throws IOException, XmlPullParserException {
    DocumentStream document = new DocumentStream(in);
    return document.skipPrefix(ABX_MAGIC) ? new AbxParser(document) : TextParser.open(document);
  }

  public static XmlPullParser open(byte[] document) throws IOException, XmlPullParserException {
    return open(new ByteArrayInputStream(document));
  }
}
