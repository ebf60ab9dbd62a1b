package dev.pmsim.writer.internal;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a ResStringPool, in UTF-16 as aapt does for manifests. */
final class StringPoolWriter {
  private static final int STRING_POOL = 0x0001;
  private static final int HEADER_SIZE = 28;

  private final List<String> strings = new ArrayList<>();
  private final Map<String, Integer> shared = new HashMap<>();

  /** Returns the index of a string, adding it if it is new. */
  int indexOf(String string) {
    Integer known = shared.get(string);
    if (known != null) {
      return known;
    }
    shared.put(string, strings.size());
    return addUnshared(string);
  }

  /** Adds a string at an index that {@link #indexOf} never returns. */
  int addUnshared(String string) {
    strings.add(string);
    return strings.size() - 1;
  }

  Bytes toChunk() {
    Bytes offsets = new Bytes();
    Bytes text = new Bytes();
    for (String string : strings) {
      offsets.u32(text.size());
      if (string.length() > 0x7fff) {
        text.u16(0x8000 | (string.length() >> 16));
      }
      text.u16(string.length()).put(string.getBytes(UTF_16LE)).u16(0);
    }
    int textStart = HEADER_SIZE + offsets.size();
    Bytes header = new Bytes().u32(strings.size()).u32(0).u32(0).u32(textStart).u32(0);
    return new Bytes().chunk(STRING_POOL, header, offsets.put(text).align());
  }
}
