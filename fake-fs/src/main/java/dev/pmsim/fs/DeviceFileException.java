package dev.pmsim.fs;

import java.io.IOException;

/** A failed file operation. Its message reads "/data/x: No such file or directory". */
public final class DeviceFileException extends IOException {
  private static final long serialVersionUID = 1L;

  private final Errno errno;
  private final String path;

  /** A failure at a device path. */
  public DeviceFileException(Errno errno, String path) {
    super(path + ": " + errno.text());
    this.errno = errno;
    this.path = path;
  }

  /** A failure at a device path, with a detail that the errno alone does not give. */
  public DeviceFileException(Errno errno, String path, String detail) {
    super(path + ": " + errno.text() + " (" + detail + ")");
    this.errno = errno;
    this.path = path;
  }

  /** Why the operation failed. */
  public Errno errno() {
    return errno;
  }

  /** The device path at which it failed. */
  public String path() {
    return path;
  }
}
