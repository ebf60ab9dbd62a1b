package dev.pmsim.cli.internal.web;

import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.Device;
import dev.pmsim.core.Subscription;
import dev.pmsim.fs.FileChange;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Snapshot;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The files that changed, whoever changed them, in batches. A batch ends when the device has
 * written nothing between two of the page's polls, so that it shows an install and not half of one.
 */
final class ChangeFeed implements AutoCloseable {
  private static final int BATCHES = 30;
  private static final int FILES_PER_BATCH = 300;

  /** What a batch's broadcasts told: the latest thing, and how many came before it. */
  private record Title(String latest, int earlier) {
    Title then(Title next) {
      // Each user and the installer get a broadcast of their own.
      return next.latest.equals(latest) ? this : new Title(next.latest, earlier + 1);
    }

    @Override
    public String toString() {
      return earlier == 0 ? latest : latest + ", and " + earlier + " more";
    }
  }

  private final Device device;
  private final Feed feed = new Feed(BATCHES);
  private final AtomicReference<@Nullable Title> title = new AtomicReference<>();
  private final Subscription subscription;
  private Snapshot before;
  private long writesInSnapshot;
  private long writesAtLastPoll;

  ChangeFeed(Device device) {
    this.device = device;
    this.writesInSnapshot = device.faults().writeCount();
    this.writesAtLastPoll = writesInSnapshot;
    this.before = device.files().snapshot();
    this.subscription = device.onBroadcast(broadcast -> note(broadcast.intent()));
  }

  synchronized List<Fields> after(int seen) {
    long writes = device.faults().writeCount();
    if (writes == writesAtLastPoll && (writes != writesInSnapshot || title.get() != null)) {
      writesInSnapshot = writes;
      endBatch();
    }
    writesAtLastPoll = writes;
    return feed.after(seen);
  }

  @Override
  public void close() {
    subscription.close();
  }

  private void endBatch() {
    Snapshot now = device.files().snapshot();
    List<FileChange> changes =
        before.changesTo(now).stream().filter(change -> !Uploads.isUpload(change.path())).toList();
    before = now;
    Title told = title.getAndSet(null);
    if (told != null || !changes.isEmpty()) {
      feed.add(
          new Fields()
              .put("time", device.now().toEpochMilli())
              .put("title", told == null ? "Files changed" : told)
              .put("count", changes.size())
              .put(
                  "files", changes.stream().limit(FILES_PER_BATCH).map(ChangeFeed::file).toList()));
    }
  }

  private void note(Intent intent) {
    Uri uri = intent.data();
    boolean replacing = Boolean.TRUE.equals(intent.extras().get(Intent.EXTRA_REPLACING));
    String verb =
        switch (String.valueOf(intent.action())) {
          case Intent.ACTION_PACKAGE_ADDED -> replacing ? "Updated" : "Installed";
          case Intent.ACTION_PACKAGE_REMOVED -> replacing ? null : "Uninstalled";
          case Intent.ACTION_PACKAGE_CHANGED -> "Changed";
          case Intent.ACTION_PACKAGE_DATA_CLEARED -> "Cleared";
          default -> null;
        };
    if (verb != null && uri != null) {
      Title next = new Title(verb + " " + uri.schemeSpecificPart(), 0);
      title.updateAndGet(known -> known == null ? next : known.then(next));
    }
  }

  private static Fields file(FileChange change) {
    FileStat stat = change.after().or(change::before).orElseThrow();
    return new Fields()
        .put("kind", change.kind())
        .put("path", change.path() + (stat.isDirectory() ? "/" : ""))
        .put("owner", stat.ownership());
  }
}
