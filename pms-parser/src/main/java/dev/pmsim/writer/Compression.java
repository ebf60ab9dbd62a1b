package dev.pmsim.writer;

/** How an entry is kept in the APK. */
public enum Compression {
  /** As it is, aligned to 4 bytes, or to 4096 if its name ends in {@code .so}. */
  STORED,
  /** Compressed. */
  DEFLATED
}
