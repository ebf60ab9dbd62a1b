package dev.pmsim.fs.internal;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a store and its image view share. Its monitor guards all of it. */
final class Machine {
  final Disk disk;
  final InstantSource clock;
  final KnownDirectories directories;
  final FaultInjector faults = new FaultInjector(this);
  final MountTable mounts = new MountTable(this);
  final Resolver resolver = new Resolver(this);
  final Watchers watchers = new Watchers(this);
  final List<OpenFile> openFiles = new ArrayList<>();
  boolean closed;

  Machine(Disk disk, InstantSource clock) {
    this.disk = disk;
    this.clock = clock;
    this.directories = new KnownDirectories(disk instanceof HostDisk);
  }

  void checkRunning() {
    checkOpen();
    faults.checkPower();
  }

  void checkOpen() {
    if (closed) {
      throw new IllegalStateException("The device's file system has been closed");
    }
  }

  /** Tells the open files at and below a path where they are now; null if they are gone. */
  void relocateOpenFiles(String from, @Nullable String to) {
    for (OpenFile file : openFiles) {
      file.relocate(from, to);
    }
  }

  /** Ends every open stream, as when the processes that held them die. */
  void abandonOpenFiles() {
    for (OpenFile file : List.copyOf(openFiles)) {
      file.abandon();
    }
  }
}
