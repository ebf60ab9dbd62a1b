package dev.pmsim.core.internal.os;

import dev.pmsim.core.DeviceSettings;
import dev.pmsim.fs.internal.PrivateState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The settings provider's stand-in: names and values in the simulator's private state. */
public final class StoredSettings implements DeviceSettings {
  private final PrivateState state;
  private final String file;

  /** Keeps the values in the private file of this name. */
  public StoredSettings(PrivateState state, String file) {
    this.state = state;
    this.file = file;
  }

  @Override
  public Optional<String> get(String name) {
    return Optional.ofNullable(all().get(name));
  }

  /** Reads a number as Android does: anything that is not one gives the default. */
  public long getLong(String name, long fallback) {
    try {
      String value = all().get(name);
      return value == null ? fallback : Long.parseLong(value.trim());
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  @Override
  public synchronized void put(String name, @Nullable String value) {
    Map<String, String> values = new TreeMap<>(all());
    if (value == null) {
      values.remove(name);
    } else {
      values.put(name, value);
    }
    List<List<String>> rows = new ArrayList<>();
    values.forEach((key, text) -> rows.add(List.of(key, text)));
    try {
      state.write(file, Rows.encode(rows));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public synchronized Map<String, String> all() {
    Map<String, String> values = new TreeMap<>();
    try {
      for (List<String> row : Rows.decode(state.read(file), 2)) {
        values.put(row.get(0), row.get(1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Collections.unmodifiableMap(values);
  }
}
