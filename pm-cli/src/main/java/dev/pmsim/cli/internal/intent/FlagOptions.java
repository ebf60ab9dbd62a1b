package dev.pmsim.cli.internal.intent;

import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_MATCH_EXTERNAL;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_RECEIVER_BACKGROUND;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_RECEIVER_FOREGROUND;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_STRING_ARRAYS;
import static dev.pmsim.platform.internal.Rule.INTENT_ARGS_TRAILING_TARGET;

import dev.pmsim.platform.internal.Platform;

/** The options that each set one flag of an intent. */
final class FlagOptions {
  private FlagOptions() {}

  /** Returns the option's flag, or 0 if this level has no such option. */
  static int flagOf(String option, Platform platform) {
    return switch (option) {
      case "--grant-read-uri-permission" -> 0x1;
      case "--grant-write-uri-permission" -> 0x2;
      case "--debug-log-resolution" -> 0x8;
      case "--exclude-stopped-packages" -> platform.has(INTENT_ARGS_TRAILING_TARGET) ? 0x10 : 0;
      case "--include-stopped-packages" -> platform.has(INTENT_ARGS_TRAILING_TARGET) ? 0x20 : 0;
      case "--grant-persistable-uri-permission" ->
          platform.has(INTENT_ARGS_STRING_ARRAYS) ? 0x40 : 0;
      case "--grant-prefix-uri-permission" -> platform.has(INTENT_ARGS_STRING_ARRAYS) ? 0x80 : 0;
      case "--activity-match-external" -> platform.has(INTENT_ARGS_MATCH_EXTERNAL) ? 0x800 : 0;
      case "--activity-task-on-home" -> platform.has(INTENT_ARGS_TRAILING_TARGET) ? 0x4000 : 0;
      case "--activity-clear-task" -> platform.has(INTENT_ARGS_TRAILING_TARGET) ? 0x8000 : 0;
      case "--activity-no-animation" -> 0x10000;
      case "--activity-reorder-to-front" -> 0x20000;
      case "--activity-no-user-action" -> 0x40000;
      case "--activity-clear-when-task-reset" -> 0x80000;
      case "--activity-launched-from-history" -> 0x100000;
      case "--activity-reset-task-if-needed" -> 0x200000;
      case "--activity-brought-to-front" -> 0x400000;
      case "--activity-exclude-from-recents" -> 0x800000;
      case "--activity-previous-is-top" -> 0x1000000;
      case "--activity-clear-top" -> 0x4000000;
      case "--activity-multiple-task" -> 0x8000000;
      case "--activity-single-top" -> 0x20000000;
      case "--activity-no-history" -> 0x40000000;
      case "--receiver-include-background" ->
          platform.has(INTENT_ARGS_RECEIVER_BACKGROUND) ? 0x1000000 : 0;
      case "--receiver-no-abort" -> platform.has(INTENT_ARGS_RECEIVER_BACKGROUND) ? 0x8000000 : 0;
      case "--receiver-foreground" ->
          platform.has(INTENT_ARGS_RECEIVER_FOREGROUND) ? 0x10000000 : 0;
      case "--receiver-replace-pending" -> 0x20000000;
      case "--receiver-registered-only" -> 0x40000000;
      default -> 0;
    };
  }
}
