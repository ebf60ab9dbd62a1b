package dev.pmsim.installd.internal;

/** The flags argument of Android 7's commands for app and user data. */
public final class StorageFlags {
  public static final int DEVICE_PROTECTED = 1;
  public static final int CREDENTIAL_PROTECTED = 1 << 1;
  public static final int BOTH = DEVICE_PROTECTED | CREDENTIAL_PROTECTED;
  public static final int CACHE_ONLY = 1 << 8;
  public static final int CODE_CACHE_ONLY = 1 << 9;

  private StorageFlags() {}
}
