package dev.pmsim.core;

import java.time.Instant;

/** One line of a device's log. */
public interface LogEntry {
  Instant time();

  /** As logcat prints it: {@code D}, {@code I}, {@code W} or {@code E}. */
  char priority();

  String tag();

  String message();
}
