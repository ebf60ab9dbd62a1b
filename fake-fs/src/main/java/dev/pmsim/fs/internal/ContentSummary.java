package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import java.io.IOException;
import java.io.InputStream;

/** What a snapshot of a host directory keeps of a file: enough to tell whether it changed. */
record ContentSummary(long size, String stamp) implements Content {
  private static final int LARGEST_DIGESTED = 256 * 1024;

  /** A small file is digested, so that writing the same bytes again is no change. */
  static ContentSummary of(Content content, String devicePath) throws DeviceFileException {
    Content stamped =
        content.size() <= LARGEST_DIGESTED ? new Bytes(content.readAll(devicePath)) : content;
    try {
      return new ContentSummary(content.size(), stamped.stamp());
    } catch (IOException e) {
      throw HostErrors.translate(e, devicePath);
    }
  }

  @Override
  public InputStream open() throws IOException {
    throw new IOException("a snapshot of a host directory keeps no content");
  }
}
