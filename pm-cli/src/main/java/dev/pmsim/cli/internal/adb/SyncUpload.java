package dev.pmsim.cli.internal.adb;

import dev.pmsim.cli.internal.adb.SyncWire.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** One SEND: DATA messages up to DONE, into a file or a link. It leaves no partial file. */
final class SyncUpload {
  private static final int DEFAULT_MODE = 0644;

  private final SyncWire wire;
  private final SyncFiles files;
  private final String path;
  private final int mode;
  private boolean done;
  private long mtime;

  /** {@code argument} is {@code path,st_mode}. */
  SyncUpload(SyncWire wire, SyncFiles files, String argument) throws ProtocolException {
    int comma = argument.lastIndexOf(',');
    this.wire = wire;
    this.files = files;
    this.path = comma < 0 ? argument : argument.substring(0, comma);
    try {
      this.mode = comma < 0 ? DEFAULT_MODE : Integer.decode(argument.substring(comma + 1));
    } catch (NumberFormatException e) {
      throw new ProtocolException("bad mode");
    }
  }

  void receive() throws IOException, SyncFailure {
    files.tryUnlink(path);
    SyncFailure.run("secure_mkdirs failed", () -> files.makeParents(path));
    if ((mode & SyncWire.TYPE_MASK) == SyncWire.TYPE_LINK) {
      receiveLink();
    } else {
      receiveFile();
    }
  }

  void skipRest() throws IOException {
    while (!done) {
      nextData();
    }
  }

  private void receiveLink() throws IOException, SyncFailure {
    byte[] target = nextData();
    if (target == null || nextData() != null) {
      throw new ProtocolException(
          "invalid data message: expected ID_" + (target == null ? "DATA" : "DONE"));
    }
    SyncFailure.run("symlink failed", () -> files.symlink(Wire.text(target), path));
  }

  private void receiveFile() throws IOException, SyncFailure {
    OutputStream file =
        SyncFailure.get(
            "couldn't create file", () -> files.create(path, SyncFiles.sharedMode(mode)));
    boolean whole = false;
    try {
      for (byte[] next = nextData(); next != null; next = nextData()) {
        byte[] data = next;
        SyncFailure.run("write failed", () -> file.write(data));
      }
      SyncFailure.run("write failed", file::close);
      SyncFailure.run("utime failed", () -> files.setMtime(path, mtime));
      whole = true;
    } finally {
      if (!whole) {
        discard(file);
      }
    }
  }

  private void discard(OutputStream file) {
    try {
      file.close();
    } catch (IOException ignored) {
      // The file is about to go, and the first failure is the one to report.
    }
    files.tryUnlink(path);
  }

  /** Returns null at DONE. */
  private byte @Nullable [] nextData() throws IOException {
    Header header = wire.readHeader();
    if (header.id().equals("DONE")) {
      done = true;
      mtime = Integer.toUnsignedLong(header.value());
      return null;
    }
    if (!header.id().equals("DATA")) {
      throw new ProtocolException("invalid data message");
    }
    if (Wire.exceeds(header.value(), SyncWire.MAX_DATA)) {
      throw new ProtocolException("oversize data message");
    }
    return wire.readBody(header);
  }
}
