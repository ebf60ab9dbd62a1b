package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A directory's entries, copied on write. Only the epoch that made a listing may change it, and
 * each snapshot starts a new epoch: so a snapshot costs nothing, and shares all that stays the
 * same.
 */
final class Listing {
  static final Listing EMPTY = new Listing(new TreeMap<>());

  /** Reads an overlay's entries from the host when they are first needed. */
  interface Loader {
    NavigableMap<String, Node> load() throws DeviceFileException;
  }

  private final Object epoch;
  private final @Nullable Loader loader;
  private @Nullable NavigableMap<String, Node> children;

  private Listing(
      Object epoch, @Nullable NavigableMap<String, Node> children, @Nullable Loader loader) {
    this.epoch = epoch;
    this.children = children;
    this.loader = loader;
  }

  Listing(NavigableMap<String, Node> children) {
    this(new Object(), children, null);
  }

  Listing(Loader loader) {
    this(new Object(), null, loader);
  }

  synchronized NavigableMap<String, Node> children() throws DeviceFileException {
    if (children == null) {
      children = Objects.requireNonNull(loader).load();
    }
    return children;
  }

  /** For snapshots, to which a host directory that cannot be read shows nothing. */
  NavigableMap<String, Node> readableChildren() {
    try {
      return children();
    } catch (DeviceFileException unreadable) {
      return Collections.emptyNavigableMap();
    }
  }

  /** This listing if it is the epoch's own, else a copy that is. */
  Listing editableIn(Object current) throws DeviceFileException {
    return epoch.equals(current) ? this : new Listing(current, new TreeMap<>(children()), null);
  }
}
