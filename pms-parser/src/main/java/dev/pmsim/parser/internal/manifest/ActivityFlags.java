package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.ApplicationFlags;

/** The boolean attributes of an activity, each with its bit in Android's {@code ActivityInfo}. */
final class ActivityFlags {
  private ActivityFlags() {}

  /** Those that a receiver has too. */
  static int common(Attributes a, ApplicationBuilder application) throws PackageParserException {
    boolean reparents = (application.flags & ApplicationFlags.ALLOW_TASK_REPARENTING) != 0;
    return a.flag(Attr.MULTIPROCESS, 0x1)
        | a.flag(Attr.FINISH_ON_TASK_LAUNCH, 0x2)
        | a.flag(Attr.CLEAR_TASK_ON_LAUNCH, 0x4)
        | a.flag(Attr.ALWAYS_RETAIN_TASK_STATE, 0x8)
        | a.flag(Attr.STATE_NOT_NEEDED, 0x10)
        | a.flag(Attr.EXCLUDE_FROM_RECENTS, 0x20)
        | a.flag(Attr.ALLOW_TASK_REPARENTING, 0x40, reparents)
        | a.flag(Attr.NO_HISTORY, 0x80)
        | a.flag(Attr.FINISH_ON_CLOSE_SYSTEM_DIALOGS, 0x100)
        | a.flag(Attr.SHOW_ON_LOCK_SCREEN, 0x400)
        | a.flag(Attr.SHOW_FOR_ALL_USERS, 0x400)
        | a.flag(Attr.IMMERSIVE, 0x800);
  }

  static int ofActivity(Attributes a, ApplicationBuilder application)
      throws PackageParserException {
    boolean accelerated = (application.flags & ApplicationFlags.HARDWARE_ACCELERATED) != 0;
    return a.flag(Attr.HARDWARE_ACCELERATED, 0x200, accelerated)
        | a.flag(Attr.RELINQUISH_TASK_IDENTITY, 0x1000)
        | a.flag(Attr.AUTO_REMOVE_FROM_RECENTS, 0x2000)
        | a.flag(Attr.RESUME_WHILE_PAUSING, 0x4000)
        | a.flag(Attr.CAN_DISPLAY_ON_REMOTE_DEVICES, 0x10000, true)
        | a.flag(Attr.SUPPORTS_PICTURE_IN_PICTURE, 0x400000)
        | a.flag(Attr.SHOW_WHEN_LOCKED, 0x800000)
        | a.flag(Attr.TURN_SCREEN_ON, 0x1000000)
        | a.flag(Attr.PREFER_MINIMAL_POST_PROCESSING, 0x2000000)
        | a.flag(Attr.ALLOW_UNTRUSTED_ACTIVITY_EMBEDDING, 0x10000000)
        | a.flag(Attr.ALLOW_EMBEDDED, 0x80000000);
  }

  static int privateOfActivity(Attributes a) throws PackageParserException {
    int back = a.bool(Attr.ENABLE_ON_BACK_INVOKED_CALLBACK, false) ? 0x4 : 0x8;
    return a.flag(Attr.INHERIT_SHOW_WHEN_LOCKED, 0x1)
        | a.flag(Attr.PLAY_HOME_TRANSITION_SOUND, 0x2, true)
        | (a.has(Attr.ENABLE_ON_BACK_INVOKED_CALLBACK) ? back : 0);
  }
}
