package dev.pmsim.installd.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Faults on demand. "The nth command" counts from now; 1 is the next. Thread-safe. */
public final class InstalldFaults {
  /** When, in a command, the daemon dies. */
  public enum Moment {
    BEFORE_EFFECT,
    AFTER_EFFECT
  }

  /** What follows a death. */
  public enum Aftermath {
    /** init starts it again at once: only the connection is lost. */
    RESTART,
    /** Connections are refused until {@link Installd#restart}. */
    STAY_DEAD
  }

  record Death(long command, Moment moment, Aftermath aftermath) {}

  private final List<String> failOnce = new ArrayList<>();
  private final Set<String> failAlways = new HashSet<>();
  private @Nullable Death death;
  private long commandCount;

  InstalldFaults() {}

  /** The requests received since the daemon was first started. */
  public synchronized long commandCount() {
    return commandCount;
  }

  /** The next command of this name, such as "dexopt", does nothing and answers -1. */
  public synchronized void failOnce(String command) {
    failOnce.add(command);
  }

  public synchronized void failAlways(String command) {
    failAlways.add(command);
  }

  /** Drops the connection at the nth command, with no reply. */
  public synchronized void dieAtCommand(long nth, Moment moment, Aftermath aftermath) {
    if (nth < 1) {
      throw new IllegalArgumentException("Commands count from 1, not " + nth);
    }
    death = new Death(commandCount + nth, moment, aftermath);
  }

  /** Drops the faults that have yet to happen. A dead daemon stays dead. */
  public synchronized void clear() {
    failOnce.clear();
    failAlways.clear();
    death = null;
  }

  /** Counts a command, and returns the death that is due at it. */
  synchronized @Nullable Death nextCommand() {
    commandCount++;
    return death != null && death.command() == commandCount ? death : null;
  }

  synchronized boolean shouldFail(String command) {
    return failOnce.remove(command) || failAlways.contains(command);
  }
}
