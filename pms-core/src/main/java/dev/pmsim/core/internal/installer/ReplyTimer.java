package dev.pmsim.core.internal.installer;

import dev.pmsim.core.internal.os.Debugger;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * The time-out for one reply. It measures installd, not the person at the keyboard: time for which
 * the whole process was stopped hardly counts, and under a debugger it never fires.
 */
final class ReplyTimer {
  private static final long SLICE_MILLIS = 1000;

  private final long limitMillis;
  private long lastAsked = System.nanoTime();
  private long waitedNanos;

  ReplyTimer(Duration limit) {
    limitMillis = limit.toMillis();
  }

  /** For how many milliseconds to wait before asking again. */
  long nextWait() throws SocketTimeoutException {
    long now = System.nanoTime();
    waitedNanos += Math.min(now - lastAsked, TimeUnit.MILLISECONDS.toNanos(SLICE_MILLIS));
    lastAsked = now;
    long left = limitMillis - TimeUnit.NANOSECONDS.toMillis(waitedNanos);
    if (left > 0) {
      return Math.min(left, SLICE_MILLIS);
    }
    if (Debugger.isAttached()) {
      return SLICE_MILLIS;
    }
    throw new SocketTimeoutException("no reply within " + limitMillis + " ms");
  }
}
