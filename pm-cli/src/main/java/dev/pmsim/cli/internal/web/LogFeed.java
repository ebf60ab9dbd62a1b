package dev.pmsim.cli.internal.web;

import dev.pmsim.core.Device;
import dev.pmsim.core.LogEntry;
import dev.pmsim.core.Subscription;
import java.util.List;

/** The device's log, from before the server started. */
final class LogFeed implements AutoCloseable {
  private static final int LINES = 500;

  private final Feed feed = new Feed(LINES);
  private final Subscription subscription;

  LogFeed(Device device) {
    List<LogEntry> earlier = device.log();
    earlier.subList(Math.max(0, earlier.size() - LINES), earlier.size()).forEach(this::add);
    this.subscription = device.onLog(this::add);
  }

  List<Fields> after(int seen) {
    return feed.after(seen);
  }

  @Override
  public void close() {
    subscription.close();
  }

  private void add(LogEntry line) {
    feed.add(
        new Fields()
            .put("time", line.time().toEpochMilli())
            .put("priority", line.priority())
            .put("tag", line.tag())
            .put("message", line.message()));
  }
}
