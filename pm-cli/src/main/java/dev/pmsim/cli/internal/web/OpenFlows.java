package dev.pmsim.cli.internal.web;

import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The installer's flows that pages are showing, by number. */
final class OpenFlows implements AutoCloseable {
  /** A browser that dies closes nothing, so the oldest flow makes way for a new one. */
  private static final int MAX_OPEN = 8;

  /** Once one of these shows, the uploaded file is no longer needed. */
  private static final Set<Screen.Kind> FINISHED =
      EnumSet.of(
          Screen.Kind.PARSE_ERROR,
          Screen.Kind.RESTRICTED,
          Screen.Kind.INSTALLED,
          Screen.Kind.INSTALL_FAILED,
          Screen.Kind.OUT_OF_SPACE,
          Screen.Kind.CLOSED);

  private static final class Open {
    final InstallerFlow flow;
    private final AtomicReference<@Nullable Runnable> release;

    Open(InstallerFlow flow, Runnable release) {
      this.flow = flow;
      this.release = new AtomicReference<>(release);
    }

    void release() {
      Runnable once = release.getAndSet(null);
      if (once != null) {
        once.run();
      }
    }

    void close() {
      flow.close();
      release();
    }
  }

  private final NavigableMap<Integer, Open> open = new TreeMap<>();
  private int lastId;

  Fields add(InstallerFlow flow) {
    return add(flow, () -> {});
  }

  /** Takes a flow over, and runs {@code release} once it has no more use for its file. */
  synchronized Fields add(InstallerFlow flow, Runnable release) {
    if (open.size() == MAX_OPEN) {
      open.pollFirstEntry().getValue().close();
    }
    Open entry = new Open(flow, release);
    open.put(++lastId, entry);
    return describe(lastId, entry);
  }

  Fields describe(int id) throws Refusal {
    return describe(id, find(id));
  }

  byte @Nullable [] icon(int id) throws Refusal {
    return find(id).flow.screen().app().flatMap(Screen.App::icon).orElse(null);
  }

  Fields press(int id, String name) throws Refusal {
    Open entry = find(id);
    synchronized (entry) {
      Screen screen = entry.flow.screen();
      for (Button button : screen.buttons()) {
        if (button.name().equals(name) && screen.isEnabled(button)) {
          entry.flow.press(button);
          break;
        }
      }
    }
    // A press that came twice or too late does nothing: the page is told what is showing now.
    return describe(id, entry);
  }

  Fields back(int id) throws Refusal {
    Open entry = find(id);
    synchronized (entry) {
      // The install may still have to read the upload.
      if (entry.flow.screen().kind() != Screen.Kind.INSTALLING) {
        entry.flow.close();
      }
    }
    return describe(id, entry);
  }

  /** Deletes the uploads of installs that ended after their page had gone. */
  void releaseFinishedUploads() {
    for (Open entry : all()) {
      if (FINISHED.contains(entry.flow.screen().kind())) {
        entry.release();
      }
    }
  }

  @Override
  public void close() {
    all().forEach(Open::close);
  }

  private Fields describe(int id, Open entry) {
    Screen screen = entry.flow.screen();
    if (FINISHED.contains(screen.kind())) {
      entry.release();
    }
    if (screen.kind() == Screen.Kind.CLOSED) {
      forget(id);
    }
    return ScreenFields.of(screen, entry.flow.startedActivity().orElse(null)).put("id", id);
  }

  private synchronized Open find(int id) throws Refusal {
    Open entry = open.get(id);
    if (entry == null) {
      throw new Refusal(410, "That question is no longer open. Please start again.");
    }
    return entry;
  }

  private synchronized List<Open> all() {
    return List.copyOf(open.values());
  }

  private synchronized void forget(int id) {
    open.remove(id);
  }
}
