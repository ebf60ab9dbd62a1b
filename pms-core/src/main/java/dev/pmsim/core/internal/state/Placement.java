package dev.pmsim.core.internal.state;

/**
 * The flags that a package gets from where its code is.
 *
 * @param inImage whether the code itself is on a read-only partition, and so is trusted
 */
public record Placement(int flags, int privateFlags, boolean inImage) {
  /** In /data or on the SD card. */
  public static Placement installed(boolean external, boolean forwardLocked) {
    return new Placement(
        external ? AppFlags.EXTERNAL_STORAGE : 0,
        forwardLocked ? AppFlags.PRIVATE_FORWARD_LOCK : 0,
        false);
  }

  public static Placement image(int privateFlags) {
    return new Placement(AppFlags.SYSTEM, privateFlags & AppFlags.PRIVATE_FROM_IMAGE, true);
  }

  /** The same place, for an update that hides this system app. */
  public Placement updating(PackageSetting factory) {
    return new Placement(
        flags | AppFlags.SYSTEM | AppFlags.UPDATED_SYSTEM_APP,
        privateFlags | (factory.code().privateFlags() & AppFlags.PRIVATE_FROM_IMAGE),
        false);
  }

  public boolean isSystem() {
    return (flags & AppFlags.SYSTEM) != 0;
  }

  public boolean isExternal() {
    return (flags & AppFlags.EXTERNAL_STORAGE) != 0;
  }

  public boolean isForwardLocked() {
    return (privateFlags & AppFlags.PRIVATE_FORWARD_LOCK) != 0;
  }
}
