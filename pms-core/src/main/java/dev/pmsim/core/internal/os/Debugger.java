package dev.pmsim.core.internal.os;

/** Tells whether this JVM is being debugged, without the cost of loading java.management. */
public final class Debugger {
  private Debugger() {}

  /** The debug agent's threads are in the topmost group, and are named for its protocol. */
  public static boolean isAttached() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    Thread[] threads = new Thread[64];
    int count = group.enumerate(threads, /* recurse= */ false);
    for (int i = 0; i < count; i++) {
      if (threads[i].getName().startsWith("JDWP")) {
        return true;
      }
    }
    return false;
  }
}
