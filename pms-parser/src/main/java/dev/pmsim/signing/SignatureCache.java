package dev.pmsim.signing;

import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.internal.Verdict;
import dev.pmsim.signing.internal.Verification;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Remembers signature verdicts, for devices that install the same APKs. It keeps each APK's bytes
 * and compares all of them, so a changed file never gets an old verdict; that is also several times
 * quicker than a digest. The least recently used APKs go first. Thread-safe.
 */
public final class SignatureCache {
  private static final long DEFAULT_CAPACITY = 24L << 20;

  /** The end of a zip lists the entries' checksums, so it tells APKs apart well. */
  private static final int HASHED_TAIL = 1024;

  private final long capacity;
  private final AtomicLong verifications = new AtomicLong();
  private final Map<Long, KnownApk> known = new LinkedHashMap<>(16, 0.75f, true);
  private long used;

  /** Makes a cache of 24 MiB. */
  public SignatureCache() {
    this(DEFAULT_CAPACITY);
  }

  /** Makes a cache of this many bytes. An APK of more than half of that is verified every time. */
  public SignatureCache(long capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("A cache cannot hold " + capacity + " bytes");
    }
    this.capacity = capacity;
  }

  /** How many times this cache was asked for a verdict that it did not have. */
  public long misses() {
    return verifications.get();
  }

  boolean admits(long size) {
    return size <= Math.min(capacity / 2, Integer.MAX_VALUE / 2);
  }

  /** A file that is already known is compared piece by piece, and never held twice. */
  Verdict verdict(Path file, Platform platform) throws IOException {
    KnownApk apk = find(file);
    if (apk == null) {
      apk = intern(new KnownApk(Files.readAllBytes(file)));
    }
    return apk.verdict(platform, verifications);
  }

  private @Nullable KnownApk find(Path file) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      long size = channel.size();
      InputStream in = Channels.newInputStream(channel.position(Math.max(0, size - HASHED_TAIL)));
      KnownApk candidate = get(keyOf(size, in.readNBytes(HASHED_TAIL)));
      return candidate != null && candidate.isAllOf(channel.position(0)) ? candidate : null;
    }
  }

  private synchronized @Nullable KnownApk get(long key) {
    return known.get(key);
  }

  private synchronized KnownApk intern(KnownApk apk) {
    int size = apk.bytes.length;
    long key = keyOf(size, Arrays.copyOfRange(apk.bytes, Math.max(0, size - HASHED_TAIL), size));
    KnownApk earlier = known.get(key);
    if (earlier != null && Arrays.equals(earlier.bytes, apk.bytes)) {
      return earlier;
    }
    known.put(key, apk);
    used += apk.weight() - (earlier == null ? 0 : earlier.weight());
    for (Iterator<KnownApk> oldest = known.values().iterator(); used > capacity; ) {
      used -= oldest.next().weight();
      oldest.remove();
    }
    return apk;
  }

  /** Only picks the APK to compare with. */
  private static long keyOf(long size, byte[] tail) {
    return size << 32 | Integer.toUnsignedLong(Arrays.hashCode(tail));
  }

  private static final class KnownApk {
    private static final int VERDICT_WEIGHT = 4096;
    private static final int PIECE = 1 << 15;

    private final byte[] bytes;
    private final List<Verdict> verdicts = new ArrayList<>();

    KnownApk(byte[] bytes) {
      this.bytes = bytes;
    }

    boolean isAllOf(SeekableByteChannel channel) throws IOException {
      byte[] piece = new byte[PIECE];
      int at = 0;
      for (int count; (count = channel.read(ByteBuffer.wrap(piece))) >= 0; at += count) {
        if (count > bytes.length - at || !Arrays.equals(piece, 0, count, bytes, at, at + count)) {
          return false;
        }
      }
      return at == bytes.length;
    }

    long weight() {
      return (long) bytes.length + VERDICT_WEIGHT;
    }

    /** Synchronized so that devices which ask at once wait for one verification. */
    synchronized Verdict verdict(Platform platform, AtomicLong verifications) {
      for (Verdict verdict : verdicts) {
        if (verdict.levels().contains(platform.api())) {
          return verdict;
        }
      }
      verifications.incrementAndGet();
      Verdict verdict = Verification.forSharing(bytes, platform);
      verdicts.add(verdict);
      return verdict;
    }
  }
}
