package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.PermissionGroup;

/** A permission group. */
public record PermissionGroupRecord(Item item, String name, int flags, int priority)
    implements PermissionGroup, HasItem {

  PermissionGroupRecord inPackage(String packageName) {
    return new PermissionGroupRecord(item.inPackage(packageName), name, flags, priority);
  }
}
