package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.io.IOException;
import java.io.InputStream;

/** A file's bytes, wherever they are kept. */
interface Content {
  long size();

  InputStream open() throws IOException;

  /** Equal stamps mean equal bytes. Unequal ones, of different kinds of content, mean nothing. */
  String stamp() throws IOException;

  default byte[] readAll(String devicePath) throws DeviceFileException {
    if (size() > Bytes.MAX_SIZE) {
      throw new DeviceFileException(Errno.EFBIG, devicePath);
    }
    try (InputStream in = open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw HostErrors.translate(e, devicePath);
    }
  }
}
