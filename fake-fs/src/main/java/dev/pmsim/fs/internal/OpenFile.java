package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file open for writing, unbuffered. Like a descriptor, it follows the file through renames. */
final class OpenFile extends OutputStream {
  private final Machine machine;
  private final Disk.Sink sink;
  private final String openedAs;
  private @Nullable String path;
  private boolean ended;

  OpenFile(Machine machine, Disk.Sink sink, String path) {
    this.machine = machine;
    this.sink = sink;
    this.openedAs = path;
    this.path = path;
  }

  void expect(long size) {
    sink.expect(size);
  }

  boolean isAt(String realPath) {
    return realPath.equals(path);
  }

  void relocate(String from, @Nullable String to) {
    if (path != null && DevicePaths.isWithin(path, from)) {
      path = to == null ? null : to + path.substring(from.length());
    }
  }

  @Override
  public void write(int b) throws DeviceFileException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws DeviceFileException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    synchronized (machine) {
      machine.checkRunning();
      String now = path;
      if (ended || (now != null && machine.mounts.isUnmounted(now))) {
        throw new DeviceFileException(Errno.EIO, openedAs, "the file is no longer open");
      }
      if (now == null || length == 0) {
        return;
      }
      machine.mounts.requireSpace(now, length);
      if (machine.faults.tearsNextWrite()) {
        append(now, bytes, offset, length / 2);
      }
      machine.faults.beforeWrite(now, true);
      append(now, bytes, offset, length);
    }
  }

  @Override
  public void close() throws DeviceFileException {
    synchronized (machine) {
      if (ended) {
        return;
      }
      end();
      machine.checkRunning();
      if (path != null) {
        machine.watchers.changed(FileEvent.Kind.CLOSE_WRITE, path);
      }
    }
    machine.watchers.deliver();
  }

  void abandon() {
    try {
      end();
    } catch (DeviceFileException e) {
      // Its writer is gone, so there is nobody to tell; the file stays as it is.
    }
  }

  private void append(String now, byte[] bytes, int offset, int length) throws DeviceFileException {
    sink.write(now, bytes, offset, length);
    machine.mounts.account(now, length);
  }

  private void end() throws DeviceFileException {
    ended = true;
    machine.openFiles.remove(this);
    sink.close(path, machine.clock.instant());
  }
}
