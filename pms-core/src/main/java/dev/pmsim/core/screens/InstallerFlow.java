package dev.pmsim.core.screens;

import dev.pmsim.content.Intent;
import java.util.Optional;

/** One run through the installer's screens. Thread-safe. */
public interface InstallerFlow extends AutoCloseable {
  /** What is showing now. */
  Screen screen();

  /**
   * Presses a button, and returns the screen that it leads to. An install goes on in the background
   * behind {@link Screen.Kind#INSTALLING}.
   *
   * @throws IllegalStateException if the screen has no such button, or it is disabled
   */
  Screen press(Button button);

  /**
   * Waits until no install is in progress, and returns what is showing then. A verifier that does
   * not answer holds this up until the device's clock passes its time-out.
   */
  Screen await();

  /** What the caller's {@code onActivityResult} gets. Empty until the flow has closed. */
  Optional<ActivityResult> result();

  /** The activity that the last button started, such as the app's own after Open. */
  Optional<Intent> startedActivity();

  /** Leaves, as the Back key does. An install in progress goes on. */
  @Override
  void close();
}
