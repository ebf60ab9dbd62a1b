package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.internal.Rule.APP_LIB_DIR;
import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;
import static dev.pmsim.platform.internal.Rule.RANDOM_CODE_PARENT;
import static dev.pmsim.platform.internal.Rule.RANDOM_CODE_PATH;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.installer.InstallerPaths;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Where code goes, and what it is called there. */
public final class CodePaths {
  public static final String APP = "/data/app";
  public static final String APP_PRIVATE = "/data/app-private";
  public static final String APP_LIB = "/data/app-lib";
  public static final String RANDOM_PARENT_PREFIX = "~~";

  public static final Ownership FILE = new Ownership(Uids.SYSTEM, Uids.SYSTEM, 0644);
  public static final Ownership DIRECTORY = FILE.withMode(0755);

  private CodePaths() {}

  /** Whether a name in a scan directory is that of an install in progress. */
  public static boolean isStageName(String name) {
    return name.startsWith("smdl2tmp")
        || ((name.startsWith("vmdl") || name.startsWith("smdl")) && name.endsWith(".tmp"));
  }

  public static String stageOf(int sessionId) {
    return APP + "/vmdl" + sessionId + ".tmp";
  }

  /** Returns an id that no stage in /data/app has. */
  public static int newStageId(DeviceContext device) {
    while (true) {
      int id = device.random().nextInt(1, Integer.MAX_VALUE);
      if (!device.files().exists(stageOf(id))) {
        return id;
      }
    }
  }

  /** Returns {@code <package>-1}, or {@code <package>-2} if the old code is number 1. */
  static String alternateName(String packageName, @Nullable String oldCodePath) {
    String first = "/" + packageName + "-1";
    boolean taken =
        oldCodePath != null
            && (oldCodePath.endsWith(first)
                || oldCodePath.endsWith(first + ".apk")
                || oldCodePath.contains(first + "/"));
    return packageName + (taken ? "-2" : "-1");
  }

  /** Returns a code directory that is not on disk. */
  static String getNextCodePath(DeviceContext device, String packageName) {
    for (int number = 1; ; number++) {
      String parent =
          device.has(RANDOM_CODE_PARENT) ? APP + "/" + RANDOM_PARENT_PREFIX + random(device) : APP;
      String suffix = device.has(RANDOM_CODE_PATH) ? random(device) : Integer.toString(number);
      String path = parent + "/" + packageName + "-" + suffix;
      if (!device.files().exists(parent.equals(APP) ? path : parent)) {
        return path;
      }
    }
  }

  /** The directory that goes when a code directory does: its {@code ~~} parent, if it has one. */
  public static String outermost(String codePath) {
    String parent = DevicePaths.parent(codePath);
    return parent.startsWith(APP + "/" + RANDOM_PARENT_PREFIX) ? parent : codePath;
  }

  /** Where a package's native libraries go, given where its code is. */
  public static String nativeLibraryPath(
      DeviceContext device, String packageName, String codePath) {
    if (device.files().isDirectory(codePath)) {
      return codePath + "/lib";
    }
    if (Containers.holds(codePath)) {
      return DevicePaths.parent(codePath) + "/lib";
    }
    String stem = DevicePaths.name(codePath).replace(".apk", "");
    if (device.has(CLUSTER_LAYOUT) && !codePath.startsWith("/data/")) {
      return "/" + DevicePaths.parts(codePath).get(0) + "/lib/" + stem;
    }
    return device.has(CLUSTER_LAYOUT) || device.has(APP_LIB_DIR)
        ? APP_LIB + "/" + stem
        : InstallerPaths.dataDir(packageName, 0) + "/lib";
  }

  private static String random(DeviceContext device) {
    byte[] bytes = new byte[16];
    device.random().nextBytes(bytes);
    return Base64.getUrlEncoder().encodeToString(bytes);
  }
}
