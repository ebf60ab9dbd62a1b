package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.CONFLICTING_PERMISSIONS_REFUSED;
import static dev.pmsim.platform.internal.Rule.INTERNAL_PROTECTION;
import static dev.pmsim.platform.internal.Rule.PERMISSION_SDK_BOUNDS;
import static dev.pmsim.platform.internal.Rule.PROTECTION_FLAGS;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.Permission;
import dev.pmsim.parser.internal.model.PermissionGroupRecord;
import dev.pmsim.parser.internal.model.PermissionRecord;
import dev.pmsim.platform.Reason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The permissions, permission groups and permission trees that a package declares. */
final class Permissions {
  private static final int BASE_MASK = 0xf;
  private static final int DANGEROUS = 1;
  private static final int SIGNATURE = 2;
  private static final int SIGNATURE_OR_SYSTEM = 3;
  private static final int INTERNAL = 4;
  private static final int PRIVILEGED = 0x10;
  private static final int APPOP = 0x40;
  private static final int INSTANT_OR_RUNTIME = 0x3000;
  private static final int VENDOR_PRIVILEGED = 0x8000;
  private static final int RESTRICTED_FLAGS = 0xc;

  private Permissions() {}

  static void parsePermission(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    String tag = "<permission>";
    ItemBuilder item = new ItemBuilder(pkg.name);
    String name = item.parseNamed(in, tag);
    Attributes attributes = in.attributes();
    if (in.has(PERMISSION_SDK_BOUNDS)
        && attributes.integer(Attr.MAX_SDK_VERSION, Integer.MAX_VALUE)
            < in.options().platform().api()) {
      return;
    }
    String group = attributes.literal(Attr.PERMISSION_GROUP);
    int level = protectionLevel(in, name);
    int flags = attributes.integer(Attr.PERMISSION_FLAGS, 0);
    if ((level & BASE_MASK) != DANGEROUS || !pkg.name.equals(ManifestNames.PLATFORM_PACKAGE)) {
      flags &= ~RESTRICTED_FLAGS;
    }
    item.parseChildren(in, tag);
    pkg.permissions.add(new PermissionRecord(item.build(), name, group, level, flags, false));
  }

  private static int protectionLevel(ManifestReader in, String name) throws PackageParserException {
    int level = in.attributes().integer(Attr.PROTECTION_LEVEL, 0);
    if (!in.has(PROTECTION_FLAGS)) {
      return level;
    } else if (level == SIGNATURE_OR_SYSTEM) {
      return SIGNATURE | PRIVILEGED;
    } else if ((level & PRIVILEGED) == 0) {
      level &= ~VENDOR_PRIVILEGED;
    }
    String problem = flagProblem(in, level & BASE_MASK, level & ~BASE_MASK);
    if (problem != null) {
      throw in.malformed(
          problem,
          Reason.of("a permission has protection flags that need the signature level")
              .with("permission", name)
              .with("protectionLevel", "0x" + Integer.toHexString(level))
              .at(PROTECTION_FLAGS.levels())
              .advise("Add signature to its protectionLevel, or drop the flags."));
    }
    return level;
  }

  private static @Nullable String flagProblem(ManifestReader in, int base, int flags) {
    if (flags == 0 || base == SIGNATURE) {
      return null;
    } else if (in.has(INTERNAL_PROTECTION)) {
      return base == INTERNAL || (flags & ~(APPOP | INSTANT_OR_RUNTIME)) == 0
          ? null
          : "<permission> protectionLevel specifies a non-instant, non-appop, non-runtimeOnly flag"
              + " but is not based on signature or internal type";
    } else if (in.attributes().knows(Attr.VISIBLE_TO_INSTANT_APPS)) {
      return (flags & INSTANT_OR_RUNTIME) != 0
          ? null
          : "<permission>  protectionLevel specifies a non-instant flag but is not based on"
              + " signature type";
    }
    // Before instant apps, the flags were one byte wide.
    return (flags & 0xff0) == 0
        ? null
        : "<permission>  protectionLevel specifies a flag but is not based on signature type";
  }

  static void parseTree(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    String tag = "<permission-tree>";
    ItemBuilder item = new ItemBuilder(pkg.name);
    String name = item.parseNamed(in, tag);
    if (name.indexOf('.') == name.lastIndexOf('.')) {
      throw in.malformed("<permission-tree> name has less than three segments: " + name);
    }
    item.parseChildren(in, tag);
    pkg.permissions.add(new PermissionRecord(item.build(), name, null, 0, 0, true));
  }

  static void parseGroup(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    String tag = "<permission-group>";
    ItemBuilder item = new ItemBuilder(pkg.name);
    String name = item.parseNamed(in, tag);
    int flags = in.attributes().integer(Attr.PERMISSION_GROUP_FLAGS, 0);
    int priority = in.attributes().integer(Attr.PRIORITY, 0);
    item.parseChildren(in, tag);
    pkg.permissionGroups.add(new PermissionGroupRecord(item.build(), name, flags, priority));
  }

  static void checkRepeats(ManifestReader in, List<Permission> permissions)
      throws PackageParserException {
    if (!in.has(CONFLICTING_PERMISSIONS_REFUSED)) {
      return;
    }
    Map<String, Permission> byName = new HashMap<>();
    for (Permission permission : permissions) {
      Permission earlier = byName.put(permission.name(), permission);
      if (earlier != null
          && !earlier.isTree()
          && !permission.isTree()
          && (earlier.protectionLevel() != permission.protectionLevel()
              || !Objects.equals(earlier.group(), permission.group()))) {
        throw in.malformed(
            "Found duplicate permission with a different attribute value.",
            Reason.of("a permission is declared twice, with different levels or groups")
                .with("permission", permission.name())
                .at(CONFLICTING_PERMISSIONS_REFUSED.levels())
                .advise("Declare it once."));
      }
    }
  }
}
