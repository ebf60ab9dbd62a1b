package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.TOYBOX_FILE_TOOLS;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.core.LogEntry;
import dev.pmsim.core.Subscription;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** {@code logcat}. The device has one buffer, and one process that writes to it. */
public final class Logcat {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String PRIORITIES = "VDIWEFS";
  private static final int SYSTEM_SERVER_PID = 500;

  /** A reader that falls this far behind loses lines, and does not hold the device up. */
  private static final int BACKLOG = 10_000;

  private final Invocation call;
  private final Flags flags;
  private final String format;
  private final Map<String, Integer> thresholds = new HashMap<>();
  private int left;

  private Logcat(Invocation call) {
    this.call = call;
    this.flags = Flags.parse(call.arguments(), "cds", "bmtTv");
    this.format = format(flags.last('v', call.has(TOYBOX_FILE_TOOLS) ? "threadtime" : "brief"));
    this.left = flags.count('m', Integer.MAX_VALUE);
    thresholds.put("*", flags.has('s') ? PRIORITIES.indexOf('S') : 0);
    for (String filters : flags.operands()) {
      for (String filter : filters.split("[ ,]+", -1)) {
        addFilter(filter);
      }
    }
  }

  public static int run(Invocation call) {
    new Logcat(call).run();
    return 0;
  }

  private void run() {
    if (flags.has('c')) {
      call.device().context().log().clear();
    } else if (flags.has('d') || flags.has('t')) {
      latest(call.device().log(), 't').forEach(this::print);
    } else {
      follow();
    }
  }

  @SuppressWarnings("try") // The subscription is only there to be closed.
  private void follow() {
    BlockingQueue<LogEntry> arrived = new LinkedBlockingQueue<>(BACKLOG);
    try (Subscription listening = call.device().onLog(arrived::offer)) {
      // A line logged just now is both among the earlier ones and in the queue.
      List<LogEntry> earlier = call.device().log();
      Set<LogEntry> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      seen.addAll(earlier);
      latest(earlier, 'T').forEach(this::print);
      while (left > 0) {
        call.out().flush();
        LogEntry entry = arrived.poll(Invocation.POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (entry != null && !seen.contains(entry)) {
          print(entry);
        }
      }
    } catch (InterruptedException e) {
      throw Signal.interrupted();
    }
  }

  private List<LogEntry> latest(List<LogEntry> entries, char countFlag) {
    int size = entries.size();
    return entries.subList(Math.max(0, size - flags.count(countFlag, size)), size);
  }

  private void addFilter(String filter) {
    int colon = filter.indexOf(':');
    String priority = colon < 0 ? "V" : filter.substring(colon + 1).toUpperCase(Locale.ROOT);
    int threshold = priority.equals("*") ? 0 : PRIORITIES.indexOf(priority);
    if (colon == 0 || priority.length() != 1 || threshold < 0) {
      throw new UsageException("Invalid filter expression");
    }
    thresholds.put(colon < 0 ? filter : filter.substring(0, colon), threshold);
  }

  private void print(LogEntry entry) {
    int threshold = thresholds.getOrDefault(entry.tag(), thresholds.getOrDefault("*", 0));
    if (left == 0 || PRIORITIES.indexOf(entry.priority()) < threshold) {
      return;
    }
    left--;
    String time = TIME.format(entry.time());
    for (String line : format.split("\n", -1)) {
      call.out()
          .line(
              String.format(
                  Locale.ROOT,
                  line,
                  time,
                  SYSTEM_SERVER_PID,
                  entry.priority(),
                  entry.tag(),
                  entry.message()));
    }
  }

  /** The arguments are time, pid, priority, tag and message. */
  private static String format(String name) {
    return switch (name) {
      case "brief" -> "%3$c/%4$-8s(%2$5d): %5$s";
      case "time" -> "%1$s %3$c/%4$-8s(%2$5d): %5$s";
      case "threadtime" -> "%1$s %2$5d %2$5d %3$c %4$-8s: %5$s";
      case "long" -> "[ %1$s %2$5d:%2$5d %3$c/%4$-8s ]\n%5$s\n";
      case "tag" -> "%3$c/%4$-8s: %5$s";
      case "raw" -> "%5$s";
      default -> throw new NotSimulated("-v " + name);
    };
  }
}
