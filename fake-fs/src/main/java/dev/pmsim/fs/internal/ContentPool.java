package dev.pmsim.fs.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of large files that stores in memory have held lately. A store that is given the same
 * bytes again shares the array, so a hundred devices with one APK hold it once. Thread-safe.
 */
public final class ContentPool {
  private static final int SMALLEST = 32 << 10;
  private static final int CAPACITY = 24 << 20;

  /** By length, the least recently used first. Whoever takes one compares every byte. */
  private final Map<Long, byte[]> arrays = new LinkedHashMap<>(16, 0.75f, true);

  private long used;

  synchronized byte @Nullable [] candidateOfSize(long size) {
    return arrays.get(size);
  }

  /** Takes an array that nobody will change. */
  synchronized void offer(byte[] content) {
    if (content.length < SMALLEST || content.length > CAPACITY / 2) {
      return;
    }
    if (arrays.put((long) content.length, content) == null) {
      used += content.length;
    }
    for (Iterator<byte[]> oldest = arrays.values().iterator(); used > CAPACITY; ) {
      used -= oldest.next().length;
      oldest.remove();
    }
  }
}
