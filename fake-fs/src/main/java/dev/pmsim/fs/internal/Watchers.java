package dev.pmsim.fs.internal;

import dev.pmsim.fs.PowerCut;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The watched directories of one store. Events are noted under the lock and delivered outside it.
 */
final class Watchers {
  private static final long POLL_MILLIS = 200;

  private final Machine machine;
  private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
  private final Queue<Runnable> due = new ConcurrentLinkedQueue<>();
  private final Object polling = new Object();
  private final CountDownLatch stop = new CountDownLatch(1);
  private volatile @Nullable Thread poller;

  Watchers(Machine machine) {
    this.machine = machine;
  }

  FileStore.Watch add(String realPath, String askedAs, Consumer<FileEvent> listener) {
    HostDirectory host =
        machine.disk instanceof HostDisk disk ? new HostDirectory(machine, disk, realPath) : null;
    Watcher watcher = new Watcher(realPath, askedAs, listener, host);
    watchers.add(watcher);
    if (host != null && poller == null) {
      Thread thread = new Thread(this::pollUntilClosed, "pmsim-watch");
      thread.setDaemon(true);
      thread.start();
      poller = thread;
    }
    return watcher;
  }

  /** Notes a change made through the store; without a kind, one for which inotify says nothing. */
  void changed(FileEvent.@Nullable Kind kind, String path) {
    for (Watcher watcher : watchers) {
      if (watcher.realPath.equals(DevicePaths.parent(path))) {
        if (watcher.host != null) {
          watcher.host.accept(DevicePaths.name(path));
        }
        if (kind != null) {
          due.add(() -> watcher.report(kind, DevicePaths.name(path)));
        }
      }
    }
  }

  void deliver() {
    for (Runnable delivery; (delivery = due.poll()) != null; ) {
      delivery.run();
    }
  }

  /** Takes whatever is in the directories now as known. */
  void startAfresh() {
    for (Watcher watcher : watchers) {
      if (watcher.host != null) {
        watcher.host.acceptAll();
      }
    }
  }

  void pollNow() {
    synchronized (machine) {
      machine.checkRunning();
      if (machine.disk instanceof HostDisk) {
        machine.mounts.forgetUsage();
      }
    }
    poll(false);
  }

  void close() {
    watchers.clear();
    stop.countDown();
    Thread running = poller;
    if (running != null && !running.equals(Thread.currentThread())) {
      try {
        running.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void pollUntilClosed() {
    try {
      while (!stop.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        try {
          poll(true);
        } catch (PowerCut inListener) {
          // The device is off. Polling resumes with the power.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** One poll at a time, delivery included, so that pollNow never returns before an event has. */
  private void poll(boolean waitForRest) {
    synchronized (polling) {
      for (Watcher watcher : watchers) {
        Map<String, FileEvent.Kind> changes = Map.of();
        synchronized (machine) {
          if (watcher.host != null && !machine.closed && !machine.faults.isPowerCut()) {
            changes = watcher.host.poll(waitForRest);
          }
        }
        changes.forEach((name, kind) -> watcher.report(kind, name));
      }
    }
  }

  private final class Watcher implements FileStore.Watch {
    final String realPath;
    final @Nullable HostDirectory host;
    private final String askedAs;
    private final Consumer<FileEvent> listener;

    Watcher(
        String realPath,
        String askedAs,
        Consumer<FileEvent> listener,
        @Nullable HostDirectory host) {
      this.realPath = realPath;
      this.askedAs = askedAs;
      this.listener = listener;
      this.host = host;
    }

    void report(FileEvent.Kind kind, String name) {
      if (watchers.contains(this)) {
        listener.accept(new FileEvent(kind, askedAs, name));
      }
    }

    @Override
    public void close() {
      watchers.remove(this);
    }
  }
}
