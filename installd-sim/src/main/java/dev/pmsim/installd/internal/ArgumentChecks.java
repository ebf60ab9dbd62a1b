package dev.pmsim.installd.internal;

import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.DevicePaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** installd runs as root, so it trusts no name or path. Each check returns what it accepted. */
final class ArgumentChecks {
  private static final String ASEC = "/mnt/asec/";
  private static final String EXPAND = "/mnt/expand/";
  private static final List<String> APP_TREES = List.of("/data/app/", "/data/app-private/", ASEC);
  private static final List<String> IMAGE_TREES =
      List.of("/system/", "/vendor/", "/oem/", "/odm/", "/product/", "/system_ext/");

  private final Dialect dialect;
  private final int maxName;
  private final int maxPath;

  ArgumentChecks(Dialect dialect) {
    this.dialect = dialect;
    boolean roomy = dialect.has(Dialect.Feature.BINDER_ARGUMENTS);
    maxName = roomy ? 255 : 128;
    maxPath = roomy ? 1024 : 256;
  }

  boolean isPackageName(String name) {
    // Android lets the empty name through, and would then act on every app's data.
    if (name.isEmpty() || name.length() > maxName) {
      return false;
    }
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!(c < 128 && Character.isLetterOrDigit(c)) && c != '_' && c != '-' && c != '.') {
        return false;
      }
    }
    return !name.startsWith(".") && !name.endsWith(".") && !name.contains("..");
  }

  String packageName(String name) throws CommandFailure {
    if (!isPackageName(name)) {
      throw new CommandFailure("invalid package name '" + name + "'");
    }
    return name;
  }

  /** Where Android 6 and 7 assert a name's validity, a bad one kills the daemon. */
  String assertedPackageName(String name) throws CommandFailure {
    if (!isPackageName(name) && !dialect.has(Dialect.Feature.BINDER_ARGUMENTS)) {
      throw CommandFailure.abort("invalid package name '" + name + "'");
    }
    return packageName(name);
  }

  @Nullable String volume(@Nullable String uuid) throws CommandFailure {
    return uuid == null ? null : assertedPackageName(uuid);
  }

  /** One part of a path, such as an instruction set or a code directory. */
  String fileName(String name) throws CommandFailure {
    if (name.isEmpty() || name.startsWith(".") || name.contains("/")) {
      throw new CommandFailure("invalid name '" + name + "'");
    }
    return name;
  }

  int userId(int userId) throws CommandFailure {
    if (userId < 0 || userId >= Integer.MAX_VALUE / AndroidIds.PER_USER) {
      throw new CommandFailure("invalid user " + userId);
    }
    return userId;
  }

  /** Any absolute path that fits installd's buffers and does not climb. */
  String path(String path) throws CommandFailure {
    if (!path.startsWith("/") || path.contains("..") || path.length() >= maxPath) {
      throw new CommandFailure("invalid path '" + path + "'");
    }
    return path;
  }

  /** A path in a tree of installed apps, at most so many directories down. */
  String appPath(String path, int subdirectories) throws CommandFailure {
    path(path);
    boolean art = dialect.has(Dialect.Feature.ART);
    for (String tree : APP_TREES) {
      if (path.startsWith(tree)) {
        boolean nested =
            dialect.has(Dialect.Feature.NESTED_CODE_DIRS) && path.startsWith("/data/app/~~");
        int allowed = !art && tree.equals(ASEC) ? maxPath : subdirectories + (nested ? 1 : 0);
        return within(tree, path, allowed);
      }
    }
    if (art && path.startsWith(EXPAND)) {
      return within(EXPAND, path, subdirectories + 2);
    }
    throw new CommandFailure("invalid apk path '" + path + "' (bad prefix)");
  }

  static boolean isInSystemImage(String path) {
    for (String tree : IMAGE_TREES) {
      if (path.startsWith(tree)) {
        return true;
      }
    }
    return false;
  }

  static boolean isInContainer(String path) {
    return path.startsWith(ASEC);
  }

  private static String within(String tree, String path, int subdirectories) throws CommandFailure {
    List<String> parts = DevicePaths.parts(path.substring(tree.length()));
    if (parts.isEmpty() || parts.size() > subdirectories + 1) {
      throw new CommandFailure("invalid apk path '" + path + "' (subdir?)");
    }
    for (String part : parts) {
      if (part.startsWith(".")) {
        throw new CommandFailure("invalid apk path '" + path + "' (trickery)");
      }
    }
    return path;
  }
}
