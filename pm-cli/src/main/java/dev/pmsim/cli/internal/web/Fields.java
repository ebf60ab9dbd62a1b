package dev.pmsim.cli.internal.web;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object being built. A null value is left out. */
final class Fields {
  private final Map<String, Object> values = new LinkedHashMap<>();

  Fields put(String name, @Nullable Object value) {
    if (value != null) {
      values.put(name, value);
    }
    return this;
  }

  Map<String, Object> all() {
    return values;
  }
}
