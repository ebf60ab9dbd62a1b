package dev.pmsim.parser;

import org.jspecify.annotations.Nullable;

/** A {@code <permission>} or {@code <permission-tree>}. */
public interface Permission extends PackageItem {
  String name();

  /** The name of its permission group. */
  @Nullable String group();

  /**
   * The base level in the low four bits (0 normal, 1 dangerous, 2 signature, 3 signatureOrSystem, 4
   * internal) and flags above them. From API 16, 3 is reported as 0x12, signature|privileged.
   */
  int protectionLevel();

  /** The bits of {@code android:permissionFlags}. */
  int flags();

  boolean isTree();
}
