package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.Permission;
import org.jspecify.annotations.Nullable;

/** A permission or permission tree. */
public record PermissionRecord(
    Item item, String name, @Nullable String group, int protectionLevel, int flags, boolean isTree)
    implements Permission, HasItem {

  PermissionRecord inPackage(String packageName) {
    return new PermissionRecord(
        item.inPackage(packageName), name, group, protectionLevel, flags, isTree);
  }
}
