package dev.pmsim.core.internal.os;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A queue of work for one thread, with delays on the device's clock. It starts on first use. */
public final class Handler implements AutoCloseable {
  /** The longest wait before the clock is read again; an injected one cannot wake the thread. */
  private static final long SLICE_MILLIS = 100;

  /** A slice that took this much longer was spent at a breakpoint. */
  private static final long PAUSE_MILLIS = 500;

  private record Delayed(long due, Runnable work) {}

  private final String name;
  private final InstantSource clock;
  private final boolean debugging;
  private final Consumer<Throwable> onFailure;
  private final Deque<Runnable> ready = new ArrayDeque<>();
  private final List<Delayed> delayed = new ArrayList<>();
  private @Nullable Thread thread;
  private boolean busy;
  private boolean closed;

  /** Real time that did not count towards any delay. */
  private long pausedMillis;

  private long lastLookNanos = System.nanoTime();

  /** Makes a handler. While {@code debugging}, time spent paused counts towards no delay. */
  public Handler(
      String name, InstantSource clock, boolean debugging, Consumer<Throwable> onFailure) {
    this.name = name;
    this.clock = clock;
    this.debugging = debugging;
    this.onFailure = onFailure;
  }

  /** Queues work. Returns false, and drops it, if the handler is closed. */
  public synchronized boolean post(Runnable work) {
    if (closed) {
      return false;
    }
    ready.addLast(work);
    wake();
    return true;
  }

  public synchronized void postDelayed(Runnable work, long delayMillis) {
    if (!closed) {
      delayed.add(new Delayed(uptime() + delayMillis, work));
      delayed.sort(Comparator.comparingLong(Delayed::due));
      wake();
    }
  }

  /** How long until the next delayed work is due; empty if there is none, or other work to do. */
  public synchronized Optional<Duration> idleUntilNextDelay() {
    return busy || !ready.isEmpty() || delayed.isEmpty()
        ? Optional.empty()
        : Optional.of(Duration.ofMillis(Math.max(0, delayed.get(0).due() - uptime())));
  }

  public synchronized boolean isCurrentThread() {
    return Thread.currentThread().equals(thread);
  }

  /** Waits until no work is running or due. From the handler's own thread it returns at once. */
  public synchronized void awaitIdle() {
    if (isCurrentThread()) {
      return;
    }
    promoteDueWork();
    notifyAll();
    try {
      while (busy || !ready.isEmpty()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Finishes the work that is ready, drops the work that is delayed, and ends the thread. */
  @Override
  public void close() {
    awaitIdle();
    Thread running;
    synchronized (this) {
      closed = true;
      delayed.clear();
      notifyAll();
      running = isCurrentThread() ? null : thread;
    }
    try {
      if (running != null) {
        running.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void wake() {
    if (thread == null) {
      thread = new Thread(this::loop, name);
      thread.setDaemon(true);
      thread.start();
    }
    notifyAll();
  }

  private void loop() {
    for (Runnable work = next(); work != null; work = next()) {
      try {
        work.run();
      } catch (RuntimeException | Error e) {
        onFailure.accept(e);
      }
    }
  }

  private synchronized @Nullable Runnable next() {
    busy = false;
    promoteDueWork();
    while (ready.isEmpty()) {
      notifyAll();
      if (closed) {
        return null;
      }
      try {
        wait(delayed.isEmpty() ? 0 : SLICE_MILLIS);
      } catch (InterruptedException e) {
        // The thread is the handler's alone, and only close() ends it.
        onFailure.accept(e);
      }
      promoteDueWork();
    }
    busy = true;
    return ready.removeFirst();
  }

  private void promoteDueWork() {
    long now = uptime();
    while (!delayed.isEmpty() && delayed.get(0).due() <= now) {
      ready.addLast(delayed.remove(0).work());
    }
  }

  private long uptime() {
    // The clock is read first, so that it never includes a pause that has yet to be noticed.
    long now = clock.millis();
    long look = System.nanoTime();
    long gapMillis = (look - lastLookNanos) / 1_000_000;
    lastLookNanos = look;
    if (debugging
        && !delayed.isEmpty()
        && (gapMillis > PAUSE_MILLIS || Debugger.isAnyThreadPaused())) {
      pausedMillis += gapMillis;
    }
    return now - pausedMillis;
  }
}
