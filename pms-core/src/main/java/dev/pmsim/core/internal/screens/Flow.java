package dev.pmsim.core.internal.screens;

import dev.pmsim.content.Intent;
import dev.pmsim.core.screens.ActivityResult;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Holds the step that is showing. */
final class Flow implements InstallerFlow {
  private final Runnable onClosed;
  private Step step;

  /** Starts at a step, and runs {@code onClosed} once, when the flow is over. */
  Flow(Step first, Runnable onClosed) {
    this.onClosed = onClosed;
    this.step = first;
    if (first.kind() == Screen.Kind.CLOSED) {
      onClosed.run();
    }
  }

  Flow(Step first) {
    this(first, () -> {});
  }

  @Override
  public Screen screen() {
    return current();
  }

  @Override
  public synchronized Screen press(Button button) {
    show(current().press(button));
    return step;
  }

  @Override
  public Screen await() {
    CompletableFuture<Step> pending = current().pending();
    if (pending != null) {
      pending.join();
    }
    return current();
  }

  @Override
  public Optional<ActivityResult> result() {
    Step now = current();
    return now.kind() == Screen.Kind.CLOSED ? Optional.of(now.result()) : Optional.empty();
  }

  @Override
  public Optional<Intent> startedActivity() {
    return Optional.ofNullable(current().started());
  }

  @Override
  public synchronized void close() {
    show(current().leave());
  }

  // The package manager's thread only completes the future, so it never waits for this lock.
  private synchronized Step current() {
    CompletableFuture<Step> pending = step.pending();
    if (pending != null && pending.isDone()) {
      show(pending.join());
    }
    return step;
  }

  private void show(Step next) {
    boolean closes = next.kind() == Screen.Kind.CLOSED && step.kind() != Screen.Kind.CLOSED;
    step = next;
    if (closes) {
      onClosed.run();
    }
  }
}
