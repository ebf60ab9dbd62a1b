package dev.pmsim.signing;

import java.util.Set;

/** What an app that has rotated its key still allows to apps signed with a former key. */
public enum Capability {
  /** The app may update, and take over the data of, a version signed with the former key. */
  INSTALLED_DATA(1),
  /** They may share a uid. */
  SHARED_USER_ID(2),
  /** They may hold the app's signature permissions. */
  PERMISSION(4),
  /** A version signed with the former key may update the app. */
  ROLLBACK(8),
  /** They count as the app for access to accounts. */
  AUTH(16);

  private final int flag;

  Capability(int flag) {
    this.flag = flag;
  }

  /** The bit that stands for this capability in an APK and in packages.xml. */
  public int flag() {
    return flag;
  }

  /** What {@code apksigner rotate} leaves to a former key: everything but {@link #ROLLBACK}. */
  public static Set<Capability> defaults() {
    return Set.of(INSTALLED_DATA, SHARED_USER_ID, PERMISSION, AUTH);
  }
}
