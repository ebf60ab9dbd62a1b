package dev.pmsim.cli.internal.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a landmark. Its {@link Recorder} fills it in. */
final class Call {
  final Landmark landmark;
  final String subject;
  final Thread thread = Thread.currentThread();

  /** Nanoseconds since the trace began. */
  final long start;

  /** The calls that it made, in order. */
  final List<Call> children = new ArrayList<>();

  /** The calls that a handler made later, for work that this call queued. */
  final List<Call> sequels = new ArrayList<>();

  long end;
  String outcome = "";
  @Nullable Throwable failure;

  Call(Landmark landmark, String subject, long start) {
    this.landmark = landmark;
    this.subject = subject;
    this.start = start;
    this.end = start;
  }

  /** Such as {@code scanDirLI /system/app}. */
  String title() {
    return subject.isEmpty() ? landmark.label() : landmark.label() + " " + subject;
  }
}
