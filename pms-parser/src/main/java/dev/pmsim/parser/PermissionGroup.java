package dev.pmsim.parser;

/** A {@code <permission-group>}. */
public interface PermissionGroup extends PackageItem {
  String name();

  /** The bits of {@code android:permissionGroupFlags}. */
  int flags();

  int priority();
}
