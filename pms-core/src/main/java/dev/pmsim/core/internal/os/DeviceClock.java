package dev.pmsim.core.internal.os;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicLong;

/** The injected clock, plus however far the device has been moved ahead of it. */
public final class DeviceClock implements InstantSource {
  private final InstantSource source;
  private final AtomicLong aheadMillis = new AtomicLong();

  public DeviceClock(InstantSource source) {
    this.source = source;
  }

  @Override
  public Instant instant() {
    return Instant.ofEpochMilli(millis());
  }

  @Override
  public long millis() {
    return source.millis() + aheadMillis.get();
  }

  public void advance(Duration duration) {
    if (duration.isNegative()) {
      throw new IllegalArgumentException("A device's clock cannot go back: " + duration);
    }
    aheadMillis.addAndGet(duration.toMillis());
  }
}
