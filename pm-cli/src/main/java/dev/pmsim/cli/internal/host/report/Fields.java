package dev.pmsim.cli.internal.host.report;

import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An object of a tree for {@link Json} and {@link Outline}, whose fields keep their order. */
public final class Fields {
  private final Map<String, @Nullable Object> map = new LinkedHashMap<>();

  public Fields put(String name, @Nullable Object value) {
    map.put(name, value);
    return this;
  }

  /** Puts a list, with each item turned into a part of the tree. */
  public <T> Fields putEach(String name, Collection<T> items, Function<T, Object> describe) {
    return put(name, items.stream().map(describe).toList());
  }

  public Map<String, ?> toMap() {
    return Collections.unmodifiableMap(map);
  }

  /** A failure in the form that every command's JSON has it. */
  public static Map<String, ?> ofFailure(
      @Nullable InstallCode code, String message, Reason reason) {
    return new Fields()
        .put("code", code == null ? null : code.name())
        .put("number", code == null ? null : code.number())
        .put("message", message)
        .put("reason", reason.summary())
        .put("values", reason.values())
        .put("holdsOn", reason.levels().toString())
        .put("advice", reason.advice().isEmpty() ? null : reason.advice())
        .toMap();
  }
}
