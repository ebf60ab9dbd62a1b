package dev.pmsim.fs.internal;

import java.util.HashMap;
import java.util.Map;

/** Android's fixed uids and gids, and the names that {@code ls -l} gives to all of them. */
public final class AndroidIds {
  public static final int ROOT = 0;
  public static final int SYSTEM = 1000;
  public static final int LOG = 1007;
  public static final int INSTALL = 1012;
  public static final int SDCARD_RW = 1015;
  public static final int MEDIA_RW = 1023;
  public static final int SDCARD_R = 1028;
  public static final int PACKAGE_INFO = 1032;
  public static final int SHELL = 2000;
  public static final int CACHE = 2001;
  public static final int EVERYBODY = 9997;
  public static final int FIRST_APP = 10_000;
  public static final int FIRST_CACHE_GID = 20_000;
  public static final int FIRST_SHARED_GID = 50_000;
  public static final int PER_USER = 100_000;

  private static final int APP_RANGE = 10_000;

  private AndroidIds() {}

  /** The uid that an app id has for a user. */
  public static int uid(int userId, int appId) {
    return userId * PER_USER + appId % PER_USER;
  }

  /** The group that an app has for every user; its compiled code belongs to it. */
  public static int sharedGid(int uid) {
    return uid % PER_USER - FIRST_APP + FIRST_SHARED_GID;
  }

  /** The group of an app's cache directories. A system uid has none, and keeps its own. */
  public static int cacheGid(int uid) {
    return inRange(uid % PER_USER, FIRST_APP) ? uid - FIRST_APP + FIRST_CACHE_GID : uid;
  }

  /** "system", "u0_a12", "u10_a12_cache", "all_a12"; the number if it has no name. */
  public static String name(int id) {
    int appId = id % PER_USER;
    String user = "u" + id / PER_USER + "_";
    if (inRange(appId, FIRST_APP)) {
      return user + "a" + (appId - FIRST_APP);
    }
    if (inRange(appId, FIRST_CACHE_GID)) {
      return user + "a" + (appId - FIRST_CACHE_GID) + "_cache";
    }
    if (inRange(id, FIRST_SHARED_GID)) {
      return "all_a" + (id - FIRST_SHARED_GID);
    }
    String fixed = Fixed.NAMES.get(appId);
    if (fixed == null) {
      return Integer.toString(id);
    }
    return id < PER_USER ? fixed : user + fixed;
  }

  /** As {@link #name}, but as a device without users has it: "app_12". */
  public static String singleUserName(int id) {
    return id >= FIRST_APP ? "app_" + (id - FIRST_APP) : name(id);
  }

  /** The id of a fixed name such as "inet"; -1 if there is none. */
  public static int idOf(String name) {
    for (Map.Entry<Integer, String> fixed : Fixed.NAMES.entrySet()) {
      if (fixed.getValue().equals(name)) {
        return fixed.getKey();
      }
    }
    return -1;
  }

  private static boolean inRange(int id, int first) {
    return id >= first && id < first + APP_RANGE;
  }

  /** Built only when a name is first needed. */
  private static final class Fixed {
    static final Map<Integer, String> NAMES = build();

    private static Map<Integer, String> build() {
      Map<Integer, String> names = new HashMap<>();
      number(names, ROOT, "root");
      number(
          names,
          SYSTEM,
          "system radio bluetooth graphics input audio camera log compass mount wifi adb install"
              + " media dhcp sdcard_rw vpn keystore usb drm mdnsr gps - media_rw mtp - drmrpc nfc"
              + " sdcard_r clat loop_radio mediadrm package_info sdcard_pics sdcard_av sdcard_all"
              + " logd shared_relro");
      number(names, 1065, "reserved_disk");
      number(names, 1068, "secure_element");
      number(names, 1073, "network_stack");
      number(names, 1077, "external_storage ext_data_rw ext_obb_rw");
      number(names, SHELL, "shell cache diag");
      number(
          names,
          3001,
          "net_bt_admin net_bt inet net_raw net_admin net_bw_stats net_bw_acct net_bt_stack"
              + " readproc wakelock uhid readtracefs");
      number(names, EVERYBODY, "everybody misc nobody");
      return Map.copyOf(names);
    }

    /** Numbers consecutive names; "-" is an id that has none. */
    private static void number(Map<Integer, String> names, int first, String words) {
      int id = first;
      for (String word : words.split(" ")) {
        if (!word.equals("-")) {
          names.put(id, word);
        }
        id++;
      }
    }
  }
}
