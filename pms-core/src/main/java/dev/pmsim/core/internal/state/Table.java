package dev.pmsim.core.internal.state;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One map of a {@link PackageState}, in insertion order. A draft shares it with the state that it
 * came from until its first change.
 */
public final class Table<K, V> {
  private Map<K, V> rows;
  private boolean shared;
  private boolean frozen;
  private volatile byte @Nullable [] xml;

  Table() {
    this.rows = new LinkedHashMap<>();
  }

  Table(Table<K, V> original) {
    this.rows = original.rows;
    this.xml = original.xml;
    this.shared = true;
    original.shared = true;
  }

  public @Nullable V get(K key) {
    return rows.get(key);
  }

  /** Returns a value that must be there. */
  public V require(K key) {
    V value = rows.get(key);
    if (value == null) {
      throw new IllegalStateException("No entry for " + key);
    }
    return value;
  }

  public boolean contains(K key) {
    return rows.containsKey(key);
  }

  public Set<K> keys() {
    return Collections.unmodifiableSet(rows.keySet());
  }

  public Collection<V> values() {
    return Collections.unmodifiableCollection(rows.values());
  }

  public void put(K key, V value) {
    writable().put(key, value);
  }

  public void remove(K key) {
    if (rows.containsKey(key)) {
      writable().remove(key);
    }
  }

  /** Whether neither table has changed since one was copied from the other. */
  public boolean isSameAs(Table<K, V> other) {
    return rows == other.rows;
  }

  /** The rows as a settings file has them. They are rendered again only after a change. */
  public byte[] asXml(Supplier<byte[]> render) {
    byte[] known = xml;
    if (known == null) {
      known = render.get();
      xml = known;
    }
    return known;
  }

  void freeze() {
    frozen = true;
  }

  private Map<K, V> writable() {
    if (frozen) {
      throw new IllegalStateException("A published state never changes");
    }
    if (shared) {
      rows = new LinkedHashMap<>(rows);
      shared = false;
    }
    xml = null;
    return rows;
  }
}
