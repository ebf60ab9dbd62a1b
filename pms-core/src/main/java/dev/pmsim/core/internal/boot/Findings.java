package dev.pmsim.core.internal.boot;

import dev.pmsim.core.BootReport;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.commit.Trash;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.core.internal.os.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The {@link BootReport}, which a boot fills in as it goes. */
public final class Findings implements BootReport {
  private record Found(String directory, String path, InstallResult result, boolean deleted)
      implements Entry {}

  private final DeviceLog log;
  private final Trash trash;
  private final List<String> directories = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  public Findings(DeviceLog log, Trash trash) {
    this.log = log;
    this.trash = trash;
  }

  /** Takes over what an identical boot found. */
  public synchronized void copyFrom(BootReport other) {
    directories.addAll(other.directories());
    entries.addAll(other.entries());
    notices.addAll(other.notices());
  }

  synchronized void entering(String directory) {
    directories.add(directory);
  }

  synchronized void add(String directory, String path, InstallResult result, boolean deleted) {
    entries.add(new Found(directory, path, result, deleted));
  }

  synchronized void notice(String sentence) {
    log.warn(sentence);
    notices.add(PlainText.of(sentence));
  }

  @Override
  public synchronized List<String> directories() {
    return List.copyOf(directories);
  }

  @Override
  public synchronized List<Entry> entries() {
    return List.copyOf(entries);
  }

  @Override
  public synchronized List<String> notices() {
    List<String> all = new ArrayList<>(notices);
    all.addAll(keptAside());
    return List.copyOf(all);
  }

  @Override
  public List<String> keptAside() {
    return trash.notices();
  }

  /** A line for each APK that was met, then one for each notice. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    for (Entry entry : entries()) {
      lines.add(
          PlainText.of(entry.path())
              + ": "
              + entry.result()
              + (entry.deleted() ? " (deleted)" : ""));
    }
    notices().forEach(lines::add);
    return lines.toString();
  }
}
