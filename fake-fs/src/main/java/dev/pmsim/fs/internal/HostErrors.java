package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Turns the host's exceptions into the device's. */
final class HostErrors {
  private HostErrors() {}

  static DeviceFileException translate(IOException e, String devicePath) {
    if (e instanceof DeviceFileException already) {
      return already;
    }
    Errno errno = errnoOf(e);
    DeviceFileException translated =
        switch (errno) {
          case EIO -> new DeviceFileException(errno, devicePath, String.valueOf(e.getMessage()));
          case EACCES, EPERM, ENOSPC, EROFS ->
              new DeviceFileException(errno, devicePath, "on the host");
          default -> new DeviceFileException(errno, devicePath);
        };
    translated.initCause(e);
    return translated;
  }

  /** The cause, in words that need no class name to be understood. */
  static String describe(IOException e) {
    Errno errno = errnoOf(e);
    return errno == Errno.EIO ? String.valueOf(e.getMessage()) : errno.text();
  }

  private static Errno errnoOf(IOException e) {
    if (e instanceof NoSuchFileException) {
      return Errno.ENOENT;
    } else if (e instanceof AccessDeniedException) {
      return Errno.EACCES;
    } else if (e instanceof FileAlreadyExistsException) {
      return Errno.EEXIST;
    } else if (e instanceof DirectoryNotEmptyException) {
      return Errno.ENOTEMPTY;
    } else if (e instanceof NotDirectoryException) {
      return Errno.ENOTDIR;
    }
    // Java keeps no errno, only strerror's text.
    for (Errno errno : Errno.values()) {
      if (String.valueOf(e.getMessage()).endsWith(errno.text())) {
        return errno;
      }
    }
    return Errno.EIO;
  }
}
