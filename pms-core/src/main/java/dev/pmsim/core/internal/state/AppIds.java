package dev.pmsim.core.internal.state;

import static dev.pmsim.platform.internal.Rule.FREED_UID_RESTS;
import static dev.pmsim.platform.internal.Rule.SMALL_UID_RANGE;
import static dev.pmsim.platform.internal.Rule.UID_HOLES_ABOVE_FREED;

import dev.pmsim.core.Uids;
import dev.pmsim.platform.internal.Platform;
import java.util.BitSet;
import java.util.OptionalInt;

/** Which app ids are taken, and which one a new app gets. */
public final class AppIds {
  private final BitSet taken;

  // Both last only until the next boot.
  private int highestFreed = -1;
  private int highestEverTaken = -1;

  AppIds() {
    taken = new BitSet();
  }

  AppIds(AppIds from) {
    taken = (BitSet) from.taken.clone();
    highestFreed = from.highestFreed;
    highestEverTaken = from.highestEverTaken;
  }

  /** Returns the id that the next app gets, without taking it; empty when none is left. */
  public OptionalInt next(Platform platform) {
    int from = 0;
    if (highestFreed >= 0 && platform.has(FREED_UID_RESTS)) {
      from = 1 + (platform.has(UID_HOLES_ABOVE_FREED) ? highestFreed : highestEverTaken);
    }
    int index = taken.nextClearBit(from);
    int limit = platform.has(SMALL_UID_RANGE) ? 1000 : 10_000;
    return index < limit ? OptionalInt.of(Uids.FIRST_APPLICATION + index) : OptionalInt.empty();
  }

  public boolean isFree(int appId) {
    return appId >= Uids.FIRST_APPLICATION && !taken.get(appId - Uids.FIRST_APPLICATION);
  }

  public void claim(int appId) {
    int index = appId - Uids.FIRST_APPLICATION;
    if (index >= 0) {
      taken.set(index);
      highestEverTaken = Math.max(highestEverTaken, index);
    }
  }

  public void release(int appId) {
    int index = appId - Uids.FIRST_APPLICATION;
    if (index >= 0) {
      taken.clear(index);
      highestFreed = Math.max(highestFreed, index);
    }
  }
}
