package dev.pmsim.core.internal.state;

/**
 * The bits of Android's {@code ApplicationInfo.flags} and {@code privateFlags} that a scan sets.
 */
public final class AppFlags {
  public static final int SYSTEM = 1;
  public static final int UPDATED_SYSTEM_APP = 1 << 7;
  public static final int EXTERNAL_STORAGE = 1 << 18;
  public static final int STOPPED = 1 << 21;
  public static final int INSTALLED = 1 << 23;
  public static final int SUSPENDED = 1 << 30;

  public static final int PRIVATE_HIDDEN = 1;
  public static final int PRIVATE_FORWARD_LOCK = 1 << 2;
  public static final int PRIVATE_PRIVILEGED = 1 << 3;
  public static final int PRIVATE_OEM = 1 << 17;
  public static final int PRIVATE_VENDOR = 1 << 18;
  public static final int PRIVATE_PRODUCT = 1 << 19;
  public static final int PRIVATE_SYSTEM_EXT = 1 << 21;
  public static final int PRIVATE_ODM = 1 << 30;

  /** What an update inherits from the system app that it hides. */
  public static final int PRIVATE_FROM_IMAGE =
      PRIVATE_PRIVILEGED
          | PRIVATE_OEM
          | PRIVATE_VENDOR
          | PRIVATE_PRODUCT
          | PRIVATE_SYSTEM_EXT
          | PRIVATE_ODM;

  // Where these two lived before there were private flags.
  private static final int OLD_FORWARD_LOCK = 1 << 29;
  private static final int OLD_PRIVILEGED = 1 << 30;

  private AppFlags() {}

  /** Returns the one flags word of the levels that have no private flags. */
  public static int merged(int flags, int privateFlags) {
    return (flags & ~(OLD_FORWARD_LOCK | OLD_PRIVILEGED))
        | ((privateFlags & PRIVATE_FORWARD_LOCK) != 0 ? OLD_FORWARD_LOCK : 0)
        | ((privateFlags & PRIVATE_PRIVILEGED) != 0 ? OLD_PRIVILEGED : 0);
  }

  public static int publicPartOf(int merged) {
    return merged & ~(OLD_FORWARD_LOCK | OLD_PRIVILEGED);
  }

  public static int privatePartOf(int merged) {
    return ((merged & OLD_FORWARD_LOCK) != 0 ? PRIVATE_FORWARD_LOCK : 0)
        | ((merged & OLD_PRIVILEGED) != 0 ? PRIVATE_PRIVILEGED : 0);
  }
}
