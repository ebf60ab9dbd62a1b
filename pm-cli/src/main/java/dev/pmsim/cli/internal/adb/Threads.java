package dev.pmsim.cli.internal.adb;

import java.util.ArrayList;
import java.util.List;

/** Daemon threads that their owner can wait for. */
final class Threads {
  private static final long GRACE_MILLIS = 2000;

  private final List<Thread> started = new ArrayList<>();

  synchronized void start(String name, Runnable work) {
    started.removeIf(thread -> !thread.isAlive());
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    started.add(thread);
    thread.start();
  }

  /**
   * Waits until none is left. The caller has told them to end; those that have not listened after a
   * while, such as an install that waits for a verifier, are interrupted.
   */
  void join() {
    try {
      for (List<Thread> left = alive(); !left.isEmpty(); left = alive()) {
        Thread first = left.get(0);
        first.join(GRACE_MILLIS);
        if (first.isAlive()) {
          left.forEach(Thread::interrupt);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized List<Thread> alive() {
    return started.stream().filter(t -> t.isAlive() && !t.equals(Thread.currentThread())).toList();
  }
}
