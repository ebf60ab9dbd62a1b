package dev.pmsim.parser.internal.res;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The resources of a package: the tables of its base and its splits together. A failure to read
 * them is an {@link UncheckedIOException}.
 */
public final class Resources {
  /** Where Android gives up on a chain of references. */
  private static final int MAX_REFERENCES = 20;

  private final List<ResourceTable> tables;
  private final Map<Integer, List<TypeChunk>> bestFirst = new HashMap<>();
  private final Map<Integer, Optional<String>> images = new HashMap<>();

  public Resources(List<ResourceTable> tables) {
    this.tables = tables;
  }

  /**
   * Follows a reference to its value, whose resource id is the last one in the chain. A reference
   * to a style, an array or a resource that is not here stays a reference.
   */
  public TypedValue resolve(TypedValue reference) {
    TypedValue value = reference;
    boolean varies = false;
    int id = 0;
    for (int step = 0; step < MAX_REFERENCES && value.isReference() && value.data() != id; step++) {
      id = value.data();
      value = Objects.requireNonNullElse(valueOf(id), value);
      for (ResourceTable table : tables) {
        varies |= table.variesByConfiguration(id);
      }
    }
    return new TypedValue(value.type(), value.data(), value.string(), id, varies);
  }

  /** Returns the zip entry of a drawable: its densest bitmap or, if it has none, its XML. */
  public @Nullable String imageEntry(int resourceId) {
    return imageEntry(resourceId, 0);
  }

  private @Nullable String imageEntry(int resourceId, int depth) {
    Optional<String> known = images.get(resourceId);
    if (known != null || depth == MAX_REFERENCES) {
      return known == null ? null : known.orElse(null);
    }
    images.put(resourceId, Optional.empty()); // Ends a cycle of references.
    String best = null;
    for (TypeChunk configuration : configurationsOf(resourceId)) {
      TypedValue value = configuration.value(resourceId);
      if (value != null) {
        String entry = value.isReference() ? imageEntry(value.data(), depth + 1) : value.string();
        if (entry != null && !entry.endsWith(".xml")) {
          best = entry;
          break;
        }
        best = best == null ? entry : best;
      }
    }
    images.put(resourceId, Optional.ofNullable(best));
    return best;
  }

  private @Nullable TypedValue valueOf(int resourceId) {
    for (TypeChunk configuration : configurationsOf(resourceId)) {
      TypedValue value = configuration.value(resourceId);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private List<TypeChunk> configurationsOf(int resourceId) {
    List<TypeChunk> configurations = bestFirst.get(resourceId >>> 16);
    if (configurations == null) {
      configurations = new ArrayList<>();
      for (ResourceTable table : tables) {
        configurations.addAll(table.configurationsOf(resourceId));
      }
      Collections.sort(configurations);
      bestFirst.put(resourceId >>> 16, configurations);
    }
    return configurations;
  }
}
