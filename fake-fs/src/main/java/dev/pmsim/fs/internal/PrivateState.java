package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The simulator's own files, which the device cannot see. A name may have slashes ("cache/a"). They
 * take no device space and are not counted as writes, but a power cut stops them too.
 */
public interface PrivateState {
  /** The content, or null if there is none. */
  byte @Nullable [] read(String name) throws DeviceFileException;

  /** Creates or replaces a file atomically. */
  void write(String name, byte[] content) throws DeviceFileException;

  /** The full names that start with a prefix, sorted. */
  List<String> list(String prefix) throws DeviceFileException;

  /** Does nothing if there is no such file. */
  void delete(String name) throws DeviceFileException;
}
