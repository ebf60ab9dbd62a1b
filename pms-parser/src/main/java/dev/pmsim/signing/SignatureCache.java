package dev.pmsim.signing;

import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.internal.Verdict;
import dev.pmsim.signing.internal.Verification;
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

  private final long capacity;
  private final AtomicLong verifications = new AtomicLong();
  private final Map<KnownApk, KnownApk> known = new LinkedHashMap<>(16, 0.75f, true);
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

  Verdict verdict(byte[] apk, Platform platform) {
    return intern(new KnownApk(apk)).verdict(platform, verifications);
  }

  private synchronized KnownApk intern(KnownApk apk) {
    KnownApk earlier = known.putIfAbsent(apk, apk);
    if (earlier != null) {
      return earlier;
    }
    used += apk.weight();
    for (Iterator<KnownApk> oldest = known.keySet().iterator(); used > capacity; ) {
      used -= oldest.next().weight();
      oldest.remove();
    }
    return apk;
  }

  private static final class KnownApk {
    /** The end of a zip lists the entries' checksums, so it tells APKs apart well. */
    private static final int HASHED_TAIL = 1024;

    private static final int VERDICT_WEIGHT = 4096;

    private final byte[] bytes;
    private final int hash;
    private final List<Verdict> verdicts = new ArrayList<>();

    KnownApk(byte[] bytes) {
      this.bytes = bytes;
      int tail = Math.max(0, bytes.length - HASHED_TAIL);
      this.hash = Arrays.hashCode(Arrays.copyOfRange(bytes, tail, bytes.length));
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

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof KnownApk that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
