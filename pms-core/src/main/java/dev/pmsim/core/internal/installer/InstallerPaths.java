package dev.pmsim.core.internal.installer;

import dev.pmsim.installd.internal.Layout;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where installd puts things at one API level. Nothing here looks at a file. */
public final class InstallerPaths {
  private final Platform platform;

  public InstallerPaths(Platform platform) {
    this.platform = platform;
  }

  /** The real directory of a user's app data: /data/data for user 0, else /data/user/N. */
  public static String userDir(int userId) {
    return Layout.userDir(null, userId);
  }

  /** The real data directory, under {@link #userDir}. */
  public static String dataDir(String packageName, int userId) {
    return userDir(userId) + "/" + packageName;
  }

  /** For example /data/app/p-1/oat/arm64/base.odex, in the oat directory /data/app/p-1/oat. */
  public static String oatFile(String oatDir, String apk, String isa) {
    return Layout.oatFile(oatDir, apk, isa);
  }

  /** {@link #userDir} and, where the level has it, its twin under /data/user_de. */
  public List<String> userDirs(int userId) {
    return platform.has(Rule.INSTALLD_APP_DATA_COMMANDS)
        ? List.of(userDir(userId), Layout.deviceProtectedUserDir(null, userId))
        : List.of(userDir(userId));
  }

  /** A package's directory in each of {@link #userDirs}. */
  public List<String> dataDirs(String packageName, int userId) {
    List<String> dirs = new ArrayList<>();
    for (String userDir : userDirs(userId)) {
      dirs.add(userDir + "/" + packageName);
    }
    return dirs;
  }

  /** An APK's file in /data/dalvik-cache. Dalvik ignores the instruction set. */
  public String dalvikCacheFile(String apk, String isa) {
    return Layout.dalvikCacheFile(apk, platform.has(Rule.INSTALLD_ART_COMMANDS) ? isa : null);
  }

  /** What {@link Installer#dexopt} writes for these arguments. */
  public String compiledFile(String apk, String isa, @Nullable String oatDir) {
    return oatDir != null && platform.has(Rule.INSTALLD_ART_COMMANDS)
        ? oatFile(oatDir, apk, isa)
        : dalvikCacheFile(apk, isa);
  }
}
