package dev.pmsim.cli.internal.web;

import dev.pmsim.core.Uids;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;

/** Streams uploaded APKs to the device's /data/local/tmp, where adb puts its own. */
final class Uploads {
  private static final String DIRECTORY = "/data/local/tmp";
  private static final String PREFIX = DIRECTORY + "/web-upload-";
  private static final Ownership PRIVATE = new Ownership(Uids.SYSTEM, Uids.SYSTEM, 0600);

  private final FileStore files;
  private final long limit;

  Uploads(FileStore files, long limit) {
    this.files = files;
    this.limit = limit;
    deleteLeftovers();
  }

  static boolean isUpload(String path) {
    return path.startsWith(PREFIX);
  }

  long limit() {
    return limit;
  }

  /** Returns the device path of the request's body. If it fails, nothing is left there. */
  String receive(Request request) throws Refusal, IOException {
    String announced = request.header("Content-Length");
    if (announced != null && Long.parseLong(announced) > limit) {
      throw tooLarge();
    }
    String path = PREFIX + UUID.randomUUID() + ".apk";
    boolean complete = false;
    try {
      try (OutputStream out = files.openWrite(path, PRIVATE)) {
        copy(request.body(), out);
      }
      complete = true;
      return path;
    } catch (DeviceFileException e) {
      if (e.errno() != Errno.ENOSPC) {
        throw e;
      }
      // A browser shows no answer that comes before it has finished sending.
      copy(request.body(), OutputStream.nullOutputStream());
      throw new Refusal(
          507, "The file does not fit on the device. Free up some space and try again.");
    } finally {
      if (!complete) {
        delete(path);
      }
    }
  }

  void delete(String path) {
    try {
      files.deleteTree(path);
    } catch (IOException | PowerCut e) {
      // The next server on this device deletes it.
    }
  }

  private void copy(InputStream in, OutputStream out) throws Refusal, IOException {
    byte[] buffer = new byte[64 << 10];
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      if (total > limit) {
        throw tooLarge();
      }
      out.write(buffer, 0, count);
    }
  }

  private Refusal tooLarge() {
    return new Refusal(413, "The file is larger than the limit of " + (limit >> 20) + " MiB.");
  }

  private void deleteLeftovers() {
    try {
      for (String name : files.list(DIRECTORY)) {
        if (isUpload(DIRECTORY + "/" + name)) {
          delete(DIRECTORY + "/" + name);
        }
      }
    } catch (DeviceFileException e) {
      // Without the directory there are none, and an upload will say what is wrong.
    }
  }
}
