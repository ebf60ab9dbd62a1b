package dev.pmsim.core;

/** How many bytes a package takes, as installd counts them. */
public interface PackageStats {
  long codeSize();

  long dataSize();

  long cacheSize();
}
