package dev.pmsim.cli.internal.trace;

import static java.util.Objects.requireNonNull;

import dev.pmsim.cli.internal.host.report.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A trace in the Trace Event Format, which Perfetto and {@code chrome://tracing} open. */
final class ChromeTrace {
  private final List<Map<String, Object>> events = new ArrayList<>();
  private final Map<Thread, Integer> threadIds = new HashMap<>();
  private int arrows;

  private ChromeTrace() {}

  static String of(List<Call> roots) {
    ChromeTrace trace = new ChromeTrace();
    trace.name("process_name", 1, "pmsim");
    roots.forEach(trace::add);
    return Json.of(Map.of("traceEvents", trace.events)) + "\n";
  }

  private void add(Call call) {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("method", call.landmark.place());
    if (!call.subject.isEmpty()) {
      details.put("argument", call.subject);
    }
    if (!call.outcome.isEmpty()) {
      details.put(call.failure == null ? "result" : "failure", call.outcome);
    }
    Map<String, Object> slice = atStartOf(call, "X", call.title());
    slice.put("dur", microseconds(call.end - call.start));
    slice.put("args", details);
    call.children.forEach(this::add);
    Call previous = call;
    for (Call sequel : call.sequels) {
      add(sequel);
      arrow(previous, sequel);
      previous = sequel;
    }
  }

  /** A pair of flow events, each bound to the slice that encloses it. */
  private void arrow(Call from, Call to) {
    arrows++;
    atStartOf(from, "s", "post").put("id", arrows);
    Map<String, Object> head = atStartOf(to, "f", "post");
    head.put("id", arrows);
    head.put("bp", "e");
  }

  private Map<String, Object> atStartOf(Call call, String phase, String name) {
    if (!threadIds.containsKey(call.thread)) {
      threadIds.put(call.thread, threadIds.size() + 1);
      name("thread_name", threadIds.size(), call.thread.getName());
    }
    Map<String, Object> event = event(phase, name, requireNonNull(threadIds.get(call.thread)));
    event.put("cat", call.landmark.equals(Landmarks.INSTALLD) ? "installd" : "pm");
    event.put("ts", microseconds(call.start));
    return event;
  }

  private void name(String what, int threadId, String name) {
    event("M", what, threadId).put("args", Map.of("name", name));
  }

  private Map<String, Object> event(String phase, String name, int threadId) {
    Map<String, Object> event = new LinkedHashMap<>();
    event.put("ph", phase);
    event.put("name", name);
    event.put("pid", 1);
    event.put("tid", threadId);
    events.add(event);
    return event;
  }

  /** Exact, so that no rounding lets a call end after its caller. */
  private static BigDecimal microseconds(long nanoseconds) {
    return BigDecimal.valueOf(nanoseconds, 3);
  }
}
