package dev.pmsim.fs.internal;

/** A change to the entry {@code name} of a watched directory, as inotify reports it. */
public record FileEvent(Kind kind, String directory, String name) {
  /** From the host, a new or rewritten file is CLOSE_WRITE, and a new directory MOVED_TO. */
  public enum Kind {
    CLOSE_WRITE,
    MOVED_TO,
    MOVED_FROM,
    DELETE
  }

  public String path() {
    return DevicePaths.child(directory, name);
  }
}
