package dev.pmsim.parser.internal.res;

import dev.pmsim.parser.internal.LittleEndian;
import org.jspecify.annotations.Nullable;

/** A compiled XML file: its strings, its attribute ids, and where its nodes are. */
public final class BinaryXml {
  private static final int FIRST_NODE_TYPE = 0x0100;
  private static final int LAST_NODE_TYPE = 0x017f;
  private static final int RESOURCE_MAP = 0x0180;

  private final byte[] bytes;
  private final int firstNode;
  private final int end;
  private final StringPool pool;
  private final @Nullable String[] strings;
  private final int[] attributeIds;

  /** Tells compiled XML from text. Android ignores the type in the header, so either sign does. */
  public static boolean isBinary(byte[] bytes) {
    return bytes.length >= 4
        && (LittleEndian.u16(bytes, 0) == Chunk.XML
            || LittleEndian.u16(bytes, 2) == Chunk.HEADER_SIZE);
  }

  /** Reads everything before the first node. The array is not copied. */
  public BinaryXml(byte[] bytes) throws DamagedResourceException {
    ResourceBytes view = new ResourceBytes.InMemory(bytes);
    if (!Chunk.fits(view, 0, bytes.length)) {
      throw new DamagedResourceException("the file is cut short");
    }
    this.bytes = bytes;
    this.end = view.i32(4);
    StringPool found = null;
    int[] ids = {};
    Chunk chunk = Chunk.at(view, view.u16(2), end);
    while (chunk.type() < FIRST_NODE_TYPE || chunk.type() > LAST_NODE_TYPE) {
      if (chunk.type() == Chunk.STRING_POOL) {
        found = new StringPool(view, chunk);
      } else if (chunk.type() == RESOURCE_MAP) {
        ids = new int[(chunk.end() - chunk.body()) / 4];
        for (int i = 0; i < ids.length; i++) {
          ids[i] = view.i32(chunk.body() + 4 * i);
        }
      }
      chunk = Chunk.at(view, chunk.end(), end);
    }
    if (found == null) {
      throw new DamagedResourceException("there is no string pool");
    }
    this.firstNode = chunk.start();
    this.pool = found;
    this.strings = new String[found.count()];
    this.attributeIds = ids;
  }

  /** Returns a parser at START_DOCUMENT. Parsers of one document share its decoded strings. */
  public BinaryXmlParser newParser() {
    return new BinaryXmlParser(this, bytes, firstNode, end);
  }

  @Nullable String string(int index) {
    if (index < 0 || index >= strings.length) {
      return null;
    }
    if (strings[index] == null) {
      strings[index] = pool.get(index);
    }
    return strings[index];
  }

  /** Returns the resource id that goes with an attribute's name, or 0. */
  int attributeId(int nameIndex) {
    return nameIndex >= 0 && nameIndex < attributeIds.length ? attributeIds[nameIndex] : 0;
  }
}
