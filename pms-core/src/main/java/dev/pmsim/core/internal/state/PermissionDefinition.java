package dev.pmsim.core.internal.state;

import dev.pmsim.parser.Permission;
import org.jspecify.annotations.Nullable;

/**
 * A permission or permission tree, and the package that owns it.
 *
 * @param declaration null while the owner's code is not loaded
 */
public record PermissionDefinition(
    String name, String owner, int protectionLevel, @Nullable Permission declaration) {

  public static final int FLAG_PRIVILEGED = 0x10;
  public static final int FLAG_DEVELOPMENT = 0x20;
  public static final int FLAG_PRE23 = 0x80;
  public static final int FLAG_VERIFIER = 0x200;
  public static final int FLAG_PREINSTALLED = 0x400;
  public static final int FLAG_VENDOR_PRIVILEGED = 0x8000;

  private static final int BASE_MASK = 0xf;
  private static final int NORMAL = 0;
  private static final int DANGEROUS = 1;
  private static final int SIGNATURE_OR_SYSTEM = 3;
  private static final int INTERNAL = 4;

  public boolean isNormal() {
    return (protectionLevel & BASE_MASK) == NORMAL;
  }

  public boolean isDangerous() {
    return (protectionLevel & BASE_MASK) == DANGEROUS;
  }

  /** Whether only its flags can grant it, and no signature. */
  public boolean isInternal() {
    return (protectionLevel & BASE_MASK) == INTERNAL;
  }

  public boolean isPrivileged() {
    return (protectionLevel & BASE_MASK) == SIGNATURE_OR_SYSTEM
        || has(FLAG_PRIVILEGED | FLAG_VENDOR_PRIVILEGED);
  }

  public boolean has(int flag) {
    return (protectionLevel & flag) != 0;
  }
}
