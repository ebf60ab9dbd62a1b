package dev.pmsim.installd.internal;

import dev.pmsim.fs.internal.DevicePaths;
import org.jspecify.annotations.Nullable;

/** Where installd puts things. A null volume is internal storage. Nothing here checks a name. */
public final class Layout {
  public static final String DALVIK_CACHE = "/data/dalvik-cache";

  private Layout() {}

  public static String volumeRoot(@Nullable String volume) {
    return volume == null ? "/data" : "/mnt/expand/" + volume;
  }

  /** The directory that holds a user's app data: /data/data for user 0. */
  public static String userDir(@Nullable String volume, int userId) {
    return volume == null && userId == 0 ? "/data/data" : volumeRoot(volume) + "/user/" + userId;
  }

  public static String deviceProtectedUserDir(@Nullable String volume, int userId) {
    return volumeRoot(volume) + "/user_de/" + userId;
  }

  public static String userConfigDir(int userId) {
    return "/data/misc/user/" + userId;
  }

  /** The file by which ART knows that the last boot did not finish. */
  public static String bootMarker(String isa) {
    return DALVIK_CACHE + "/" + isa + "/.booting";
  }

  /** For example /data/dalvik-cache/data@app@p-1.apk@classes.dex; Dalvik has no isa. */
  public static String dalvikCacheFile(String apk, @Nullable String isa) {
    String name = apk.substring(1).replace('/', '@') + "@classes.dex";
    return DALVIK_CACHE + (isa == null ? "/" : "/" + isa + "/") + name;
  }

  /** For example /data/app/p-1/oat/arm64/base.odex. */
  public static String oatFile(String oatDir, String apk, String isa) {
    return oatDir + "/" + isa + "/" + withExtension(DevicePaths.name(apk), ".odex");
  }

  public static String vdexFile(String oatFile) {
    return withExtension(oatFile, ".vdex");
  }

  static String withExtension(String path, String extension) {
    int dot = path.lastIndexOf('.');
    return (dot > path.lastIndexOf('/') ? path.substring(0, dot) : path) + extension;
  }
}
