package dev.pmsim.core;

/**
 * A device's read-only partitions, as a system update sees them. Changes take effect at the next
 * {@link Device#reboot()}, or at once on the levels that watch their scan directories.
 */
public interface SystemImage {
  /**
   * Puts an app into a directory such as {@code /system/app}, {@code /system/priv-app} or {@code
   * /vendor/app}, in the level's layout, replacing any app of that name there.
   *
   * @param name the file or directory name without {@code .apk}, such as {@code Clock}
   */
  void putApp(String directory, String name, ApkSource apk);

  /** Removes an app that {@link #putApp} put there. */
  void removeApp(String directory, String name);

  /** Writes any file of the image, such as one in /system/etc/permissions. */
  void putFile(String path, byte[] content);
}
