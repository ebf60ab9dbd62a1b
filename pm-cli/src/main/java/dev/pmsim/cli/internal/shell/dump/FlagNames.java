package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_MIN_SDK;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The names under which Android prints bits. Each table is "bit:name", in the printed order. */
public final class FlagNames {
  private static final List<String> PROTECTION_BASES =
      List.of("normal", "dangerous", "signature", "signatureOrSystem", "internal");
  private static final String PROTECTION =
      "5:development 6:appop 7:pre23 8:installer 9:verifier 10:preinstalled 11:setup 12:instant"
          + " 13:runtime 14:oem 15:vendorPrivileged 16:textClassifier 19:configurator"
          + " 20:incidentReportApprover 21:appPredictor 23:companion 24:retailDemo 25:recents"
          + " 26:role 27:knownSigner 22:module";
  private static final String APPLICATION =
      "0:SYSTEM 1:DEBUGGABLE 2:HAS_CODE 3:PERSISTENT 4:FACTORY_TEST 5:ALLOW_TASK_REPARENTING"
          + " 6:ALLOW_CLEAR_USER_DATA 7:UPDATED_SYSTEM_APP 8:TEST_ONLY 14:VM_SAFE_MODE"
          + " 15:ALLOW_BACKUP 16:KILL_AFTER_RESTORE 17:RESTORE_ANY_VERSION 18:EXTERNAL_STORAGE"
          + " 20:LARGE_HEAP";
  private static final String SCREENS =
      "9:small 10:medium 11:large 19:xlarge 12:resizeable 13:anyDensity";
  private static final String FIRST_PRIVATE = "3:PRIVILEGED 2:FORWARD_LOCK 1:CANT_SAVE_STATE";
  private static final String PRIVATE =
      "10:PRIVATE_FLAG_ACTIVITIES_RESIZE_MODE_RESIZEABLE"
          + " 12:PRIVATE_FLAG_ACTIVITIES_RESIZE_MODE_RESIZEABLE_VIA_SDK_VERSION"
          + " 11:PRIVATE_FLAG_ACTIVITIES_RESIZE_MODE_UNRESIZEABLE 27:ALLOW_AUDIO_PLAYBACK_CAPTURE"
          + " 29:PRIVATE_FLAG_REQUEST_LEGACY_EXTERNAL_STORAGE 13:BACKUP_IN_FOREGROUND"
          + " 1:CANT_SAVE_STATE 5:DEFAULT_TO_DEVICE_PROTECTED_STORAGE 6:DIRECT_BOOT_AWARE"
          + " 2:FORWARD_LOCK 4:HAS_DOMAIN_URLS 0:HIDDEN 7:EPHEMERAL 15:ISOLATED_SPLIT_LOADING"
          + " 17:OEM 8:PARTIALLY_DIRECT_BOOT_AWARE 3:PRIVILEGED 9:REQUIRED_FOR_SYSTEM_USER"
          + " 14:STATIC_SHARED_LIBRARY 18:VENDOR 19:PRODUCT 21:SYSTEM_EXT 16:VIRTUAL_PRELOAD"
          + " 30:ODM 31:PRIVATE_FLAG_ALLOW_NATIVE_HEAP_POINTER_TAGGING";

  private FlagNames() {}

  /** A protection level, such as {@code signature|privileged}. */
  public static String protection(int level, Platform platform) {
    int base = level & 0xf;
    StringJoiner text = new StringJoiner("|");
    text.add(base < PROTECTION_BASES.size() ? PROTECTION_BASES.get(base) : "????");
    String privileged = platform.has(RUNTIME_PERMISSIONS) ? "4:privileged " : "4:system ";
    names(level, privileged + PROTECTION).forEach(text::add);
    return text.toString();
  }

  static String application(int flags) {
    return bracketed(names(flags, APPLICATION));
  }

  static String applicationPrivate(int flags, Platform platform) {
    return bracketed(names(flags, platform.has(DUMP_MIN_SDK) ? PRIVATE : FIRST_PRIVATE));
  }

  static String screens(int flags) {
    return names(flags, SCREENS).toString();
  }

  private static String bracketed(List<String> names) {
    return names.isEmpty() ? "[ ]" : "[ " + String.join(" ", names) + " ]";
  }

  private static List<String> names(int flags, String table) {
    List<String> names = new ArrayList<>();
    for (String entry : table.split(" ", -1)) {
      int colon = entry.indexOf(':');
      if ((flags >>> Integer.parseInt(entry, 0, colon, 10) & 1) != 0) {
        names.add(entry.substring(colon + 1));
      }
    }
    return names;
  }
}
