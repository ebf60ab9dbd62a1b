package dev.pmsim.core.internal.os;

import dev.pmsim.core.LogEntry;
import dev.pmsim.core.Subscription;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The device's logcat: a ring of the latest lines, which lasts across reboots. */
public final class DeviceLog {
  private static final int CAPACITY = 10_000;
  private static final String TAG = "PackageManager";

  private record Line(Instant time, char priority, String tag, String message) implements LogEntry {
    @Override
    public String toString() {
      return priority + "/" + tag + ": " + message;
    }
  }

  private final InstantSource clock;
  private final AtomicReference<@Nullable AssertionError> failedAssertion = new AtomicReference<>();
  private final Deque<LogEntry> lines = new ArrayDeque<>();

  // Telling the listeners about a listener's failure could go round for ever.
  private final Listeners<LogEntry> listeners;

  public DeviceLog(InstantSource clock) {
    this.clock = clock;
    this.listeners = new Listeners<>(e -> keep('E', "logd", noted("A log listener", e)));
  }

  public void info(String message) {
    print('I', TAG, message);
  }

  public void warn(String message) {
    print('W', TAG, message);
  }

  public void print(char priority, String tag, String message) {
    listeners.tell(keep(priority, tag, message));
  }

  /** Logs that a user's listener, observer or verifier threw. The device carries on. */
  public void callbackFailed(String callback, Throwable failure) {
    warn(noted(callback, failure));
  }

  /** The first assertion that failed in a callback, where no test could see it. */
  public @Nullable AssertionError failedAssertion() {
    return failedAssertion.get();
  }

  public synchronized List<LogEntry> entries() {
    return List.copyOf(lines);
  }

  public synchronized void clear() {
    lines.clear();
  }

  /** Makes the log that of another device, without telling the listeners. */
  public synchronized void replaceWith(List<LogEntry> others) {
    lines.clear();
    lines.addAll(others);
  }

  public Subscription listen(Consumer<LogEntry> listener) {
    return listeners.add(listener);
  }

  private String noted(String callback, Throwable failure) {
    if (failure instanceof AssertionError assertion) {
      failedAssertion.compareAndSet(null, assertion);
    }
    return callback + " failed: " + failure;
  }

  private synchronized LogEntry keep(char priority, String tag, String message) {
    LogEntry line = new Line(clock.instant(), priority, tag, PlainText.of(message));
    if (lines.size() == CAPACITY) {
      lines.removeFirst();
    }
    lines.addLast(line);
    return line;
  }
}
