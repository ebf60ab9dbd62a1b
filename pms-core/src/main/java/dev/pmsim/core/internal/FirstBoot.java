package dev.pmsim.core.internal;

import dev.pmsim.core.BootReport;
import dev.pmsim.core.LogEntry;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.Snapshot;
import java.time.Instant;
import java.util.List;

/**
 * All that the first boot of a stock device in memory leaves. That depends only on the image and
 * the time, so under a stopped clock the next such device can start from here.
 */
record FirstBoot(
    Instant time, Snapshot disk, PackageState state, BootReport report, List<LogEntry> log) {
  static FirstBoot of(RunningDevice device) {
    return new FirstBoot(
        device.now(),
        device.snapshot(),
        device.state(),
        new Report(device.bootReport()),
        device.log());
  }

  /** A copy, since a device's own report grows, and holds on to the device. */
  private record Report(List<String> directories, List<Entry> entries, List<String> notices)
      implements BootReport {
    Report(BootReport live) {
      this(live.directories(), live.entries(), live.notices());
    }

    @Override
    public List<String> keptAside() {
      return List.of();
    }
  }
}
