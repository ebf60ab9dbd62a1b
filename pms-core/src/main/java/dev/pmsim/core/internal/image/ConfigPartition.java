package dev.pmsim.core.internal.image;

import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;

/** The partitions that may configure the package manager, in the order they are read. */
enum ConfigPartition {
  SYSTEM("/system"),
  VENDOR("/vendor"),
  ODM("/odm"),
  OEM("/oem"),
  PRODUCT("/product"),
  SYSTEM_EXT("/system_ext");

  private final String root;

  ConfigPartition(String root) {
    this.root = root;
  }

  /** Returns the partition that holds a file; /system for any other place. */
  static ConfigPartition of(String path) {
    for (ConfigPartition partition : values()) {
      if (path.startsWith(partition.root + "/")) {
        return partition;
      }
    }
    return SYSTEM;
  }

  String root() {
    return root;
  }

  /** /odm shares the privapp-permissions of /vendor. */
  ConfigPartition allowlist() {
    return this == ODM ? VENDOR : this;
  }

  boolean isRead(Platform platform) {
    return switch (this) {
      case SYSTEM -> true;
      case VENDOR -> platform.has(Rule.VENDOR_CONFIG);
      case ODM -> platform.has(Rule.ODM_CONFIG);
      case OEM -> platform.has(Rule.SYSCONFIG_DIRS);
      case PRODUCT -> platform.has(Rule.PARTITION_PRIV_APP);
      case SYSTEM_EXT -> platform.has(Rule.SYSTEM_EXT_PARTITION);
    };
  }

  /** Whether a file of this partition may hold the element. */
  boolean allows(String element, Platform platform) {
    boolean hardware = this == VENDOR || this == ODM;
    boolean hasPrivApps = platform.has(Rule.PARTITION_PRIV_APP);
    return switch (element) {
      case "group" -> this == SYSTEM || this == SYSTEM_EXT;
      case "library" -> this != OEM;
      case "permission", "assign-permission", "split-permission" ->
          hardware ? platform.has(Rule.VENDOR_CONFIG) && !hasPrivApps : this != OEM;
      case "privapp-permissions" -> hardware ? hasPrivApps : this != OEM;
      default -> true;
    };
  }
}
