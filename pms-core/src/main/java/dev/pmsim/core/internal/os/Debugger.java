package dev.pmsim.core.internal.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.List;

/** Tells whether this JVM runs under a debugger. Every boot asks, so the answer has to be cheap. */
public final class Debugger {
  /** The debug agent can only be loaded when the JVM starts. */
  private static final boolean ATTACHED = hasAgent("/proc/self/maps");

  private Debugger() {}

  public static boolean isAttached() {
    return ATTACHED;
  }

  /** Whether a breakpoint holds some thread while this one runs. Ask only under a debugger. */
  public static boolean isAnyThreadPaused() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
      if (thread != null && thread.isSuspended()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Looks for the agent's library in the process's memory map, which finds it whether the option
   * came from the command line, an argument file or the environment. Only a system without such a
   * map pays for loading java.management.
   */
  static boolean hasAgent(String memoryMap) {
    try (InputStream map = new FileInputStream(memoryMap)) {
      return new String(map.readAllBytes(), ISO_8859_1).contains("/libjdwp.so");
    } catch (IOException notLinux) {
      return namesAgent(ManagementFactory.getRuntimeMXBean().getInputArguments());
    }
  }

  static boolean namesAgent(List<String> jvmOptions) {
    for (String option : jvmOptions) {
      if (option.startsWith("-agentlib:jdwp")
          || option.startsWith("-Xrunjdwp")
          || (option.startsWith("-agentpath:") && option.contains("jdwp."))) {
        return true;
      }
    }
    return false;
  }
}
