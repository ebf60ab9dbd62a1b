package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Private state in memory. */
final class MemoryState implements PrivateState {
  final NavigableMap<String, Content> files = new TreeMap<>();

  @Override
  public byte @Nullable [] read(String name) throws DeviceFileException {
    Content content = files.get(name);
    return content == null ? null : content.readAll(name);
  }

  @Override
  public void write(String name, byte[] content) {
    files.put(name, new Bytes(content.clone()));
  }

  @Override
  public List<String> list(String prefix) {
    return List.copyOf(files.subMap(prefix, prefix + Character.MAX_VALUE).keySet());
  }

  @Override
  public void delete(String name) {
    files.remove(name);
  }
}
