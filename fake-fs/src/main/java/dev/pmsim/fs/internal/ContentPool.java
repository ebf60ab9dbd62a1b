package dev.pmsim.fs.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The files that stores in memory have lately copied in. A store that is given the same bytes again
 * shares the array and its {@link ContentNotes}, so a hundred devices hold and read one APK once.
 * Thread-safe.
 */
public final class ContentPool {
  private static final int CAPACITY = 24 << 20;

  /** A few questions on each API level. */
  private static final int MOST_NOTES = 128;

  /** Roughly what a small APK's notes take. */
  private static final int NOTES_WEIGHT = 128 << 10;

  /** Nobody changes the array. */
  static final class Entry {
    final byte[] content;
    final ContentNotes notes = new ContentNotes(MOST_NOTES);

    private Entry(byte[] content) {
      this.content = content;
    }
  }

  /** The least recently used first. A key only picks the entry to compare with. */
  private final Map<Long, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

  private long used;

  /** The end of the first piece tells most files apart, and in a small zip it holds the CRCs. */
  static long keyOf(int size, byte[] firstPiece, int offset, int length) {
    CRC32 sample = new CRC32();
    int sampled = Math.min(length, 1024);
    sample.update(firstPiece, offset + length - sampled, sampled);
    return (long) size << 32 | sample.getValue();
  }

  synchronized @Nullable Entry candidate(long key) {
    return entries.get(key);
  }

  /** Takes an array that nobody will change, and returns its notes. */
  synchronized ContentNotes add(long key, byte[] content) {
    if (content.length > CAPACITY / 2) {
      return ContentNotes.NONE;
    }
    Entry entry = new Entry(content);
    Entry replaced = entries.put(key, entry);
    used += weightOf(entry) - (replaced == null ? 0 : weightOf(replaced));
    for (Iterator<Entry> oldest = entries.values().iterator(); used > CAPACITY; ) {
      used -= weightOf(oldest.next());
      oldest.remove();
    }
    return entry.notes;
  }

  private static long weightOf(Entry entry) {
    return (long) entry.content.length + NOTES_WEIGHT;
  }
}
