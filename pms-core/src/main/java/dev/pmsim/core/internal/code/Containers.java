package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * ASEC containers, each a directory. A mounted one is in /mnt/asec; while the card is out, those on
 * it lie in the card's secure area, as their encrypted images would.
 */
public final class Containers {
  public static final String MOUNTS = "/mnt/asec";
  public static final String ON_CARD = "/mnt/secure/asec";

  private static final String INTERNAL = "/data/app-asec";
  private static final String SUFFIX = ".asec";
  private static final Ownership PRIVATE = new Ownership(Uids.ROOT, Uids.ROOT, 0700);

  private Containers() {}

  public static boolean holds(String codePath) {
    return codePath.startsWith(MOUNTS + "/");
  }

  /** The id of the container that holds a code path. */
  public static String idOf(String codePath) {
    return DevicePaths.parts(codePath).get(2);
  }

  public static String codePathIn(DeviceContext device, String container) {
    return device.has(CLUSTER_LAYOUT) ? container : container + "/pkg.apk";
  }

  /** The ids of the mounted containers that are on the card, or of those that are not. */
  public static List<String> mounted(FileStore files, boolean external) throws IOException {
    List<String> ids = new ArrayList<>(files.isDirectory(MOUNTS) ? files.list(MOUNTS) : List.of());
    ids.removeIf(id -> files.exists(internalBacking(id)) == external);
    return ids;
  }

  /** Whether there may be a container on the card, mounted or not. */
  public static boolean anyExternal(FileStore files) {
    try {
      return !mounted(files, true).isEmpty()
          || (files.isDirectory(ON_CARD) && !files.list(ON_CARD).isEmpty());
    } catch (IOException e) {
      return true;
    }
  }

  public static void unmountExternal(FileStore files) throws IOException {
    for (String id : mounted(files, true)) {
      files.mkdirs(ON_CARD, PRIVATE);
      files.rename(MOUNTS + "/" + id, cardBacking(id));
    }
  }

  public static void mountExternal(FileStore files) throws IOException {
    for (String name : files.isDirectory(ON_CARD) ? files.list(ON_CARD) : List.<String>of()) {
      if (name.endsWith(SUFFIX)) {
        String mountPoint = MOUNTS + "/" + name.substring(0, name.length() - SUFFIX.length());
        if (!files.exists(mountPoint)) {
          files.rename(ON_CARD + "/" + name, mountPoint);
        }
      }
    }
  }

  static String cardBacking(String id) {
    return ON_CARD + "/" + id + SUFFIX;
  }

  static String internalBacking(String id) {
    return INTERNAL + "/" + id + SUFFIX;
  }

  static void markInternal(FileStore files, String id) throws IOException {
    files.mkdirs(INTERNAL, PRIVATE);
    files.write(internalBacking(id), new byte[0], PRIVATE.withMode(0600));
  }
}
