package dev.pmsim.cli.internal.host.device;

import dev.pmsim.core.internal.os.PlainText;

/** Counts what one push or pull of a file or tree moved, and words it as adb does. */
final class Transfer {
  private int files;
  private int skipped;
  private long bytes;

  void copied(long size) {
    files++;
    bytes += size;
  }

  void skipped() {
    skipped++;
  }

  /** Without adb's speed and time, so that the output can be compared. */
  String summary(String source, String verb) {
    String count = files + (files == 1 ? " file " : " files ") + verb;
    return PlainText.of(source) + ": " + count + ", " + skipped + " skipped. (" + bytes + " bytes)";
  }
}
