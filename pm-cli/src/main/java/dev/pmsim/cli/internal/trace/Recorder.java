package dev.pmsim.cli.internal.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the call trees of all threads. */
final class Recorder {
  /** Where one thread is. */
  private static final class Position {
    final Deque<Call> open = new ArrayDeque<>();

    /** The call that queued the work which the thread is doing. */
    @Nullable Call origin;
  }

  private final long began = System.nanoTime();
  private final List<Call> roots = new ArrayList<>();
  private final Map<Thread, Position> positions = new HashMap<>();
  private boolean stopped;

  synchronized void enter(Landmark landmark, @Nullable Object argument) {
    if (stopped) {
      return;
    }
    Position position = position();
    Call caller = position.open.peek();
    if (caller != null && caller.landmark.equals(landmark)) {
      // One overload calls another, which is one step to the reader.
      position.open.push(caller);
      return;
    }
    Detail subject = landmark.subject();
    Call call = new Call(landmark, subject == null ? "" : subject.of(argument), now());
    if (caller != null) {
      caller.children.add(call);
    } else {
      (position.origin == null ? roots : position.origin.sequels).add(call);
    }
    position.open.push(call);
  }

  synchronized void returned(@Nullable Object result) {
    Call call = leave();
    Detail outcome = call == null ? null : call.landmark.outcome();
    if (call != null && outcome != null) {
      call.outcome = outcome.of(result);
    }
  }

  synchronized void threw(Throwable failure) {
    Call call = leave();
    if (call != null) {
      call.failure = failure;
      call.outcome = Detail.ofFailure(failure);
    }
  }

  /**
   * Ties work for another thread to the call that queues it. Work that queues more work passes on
   * its own origin, so that the messages of one install stand side by side.
   */
  synchronized Runnable follow(Runnable work) {
    Position position = position();
    Call origin = position.origin == null ? position.open.peek() : position.origin;
    return () -> {
      setOrigin(origin);
      try {
        work.run();
      } finally {
        setOrigin(null);
      }
    };
  }

  /** Ends the recording, and returns the outermost calls in the order that they began. */
  synchronized List<Call> stop() {
    stopped = true;
    for (Position position : positions.values()) {
      for (Call unfinished : position.open) {
        unfinished.end = now();
        unfinished.outcome = "(still running)";
      }
    }
    return List.copyOf(roots);
  }

  private @Nullable Call leave() {
    Call call = stopped ? null : position().open.poll();
    if (call != null) {
      call.end = now();
    }
    return call;
  }

  private synchronized void setOrigin(@Nullable Call origin) {
    position().origin = origin;
  }

  private Position position() {
    return positions.computeIfAbsent(Thread.currentThread(), thread -> new Position());
  }

  private long now() {
    return System.nanoTime() - began;
  }
}
