package dev.pmsim.parser.internal.model;

/** The bits of Android's {@code ApplicationInfo.flags} and {@code privateFlags} that are parsed. */
public final class ApplicationFlags {
  public static final int DEBUGGABLE = 1 << 1;
  public static final int HAS_CODE = 1 << 2;
  public static final int PERSISTENT = 1 << 3;
  public static final int ALLOW_TASK_REPARENTING = 1 << 5;
  public static final int ALLOW_CLEAR_USER_DATA = 1 << 6;
  public static final int TEST_ONLY = 1 << 8;
  public static final int SUPPORTS_SMALL_SCREENS = 1 << 9;
  public static final int SUPPORTS_NORMAL_SCREENS = 1 << 10;
  public static final int SUPPORTS_LARGE_SCREENS = 1 << 11;
  public static final int RESIZEABLE_FOR_SCREENS = 1 << 12;
  public static final int SUPPORTS_SCREEN_DENSITIES = 1 << 13;
  public static final int VM_SAFE_MODE = 1 << 14;
  public static final int ALLOW_BACKUP = 1 << 15;
  public static final int KILL_AFTER_RESTORE = 1 << 16;
  public static final int RESTORE_ANY_VERSION = 1 << 17;
  public static final int SUPPORTS_XLARGE_SCREENS = 1 << 19;
  public static final int LARGE_HEAP = 1 << 20;
  public static final int SUPPORTS_RTL = 1 << 22;
  public static final int IS_GAME = 1 << 25;
  public static final int FULL_BACKUP_ONLY = 1 << 26;
  public static final int USES_CLEARTEXT_TRAFFIC = 1 << 27;
  public static final int EXTRACT_NATIVE_LIBS = 1 << 28;
  public static final int HARDWARE_ACCELERATED = 1 << 29;
  public static final int MULTIARCH = 1 << 31;

  public static final int PRIVATE_CANT_SAVE_STATE = 1 << 1;
  public static final int PRIVATE_HAS_DOMAIN_URLS = 1 << 4;
  public static final int PRIVATE_DEFAULT_TO_DEVICE_PROTECTED_STORAGE = 1 << 5;
  public static final int PRIVATE_DIRECT_BOOT_AWARE = 1 << 6;
  public static final int PRIVATE_PARTIALLY_DIRECT_BOOT_AWARE = 1 << 8;
  public static final int PRIVATE_ACTIVITIES_RESIZEABLE = 1 << 10;
  public static final int PRIVATE_ACTIVITIES_UNRESIZEABLE = 1 << 11;
  public static final int PRIVATE_ACTIVITIES_RESIZEABLE_VIA_SDK_VERSION = 1 << 12;
  public static final int PRIVATE_BACKUP_IN_FOREGROUND = 1 << 13;
  public static final int PRIVATE_STATIC_SHARED_LIBRARY = 1 << 14;
  public static final int PRIVATE_ISOLATED_SPLIT_LOADING = 1 << 15;
  public static final int PRIVATE_USES_NON_SDK_API = 1 << 22;
  public static final int PRIVATE_PROFILEABLE_BY_SHELL = 1 << 23;
  public static final int PRIVATE_HAS_FRAGILE_USER_DATA = 1 << 24;
  public static final int PRIVATE_USE_EMBEDDED_DEX = 1 << 25;
  public static final int PRIVATE_ALLOW_CLEAR_USER_DATA_ON_FAILED_RESTORE = 1 << 26;
  public static final int PRIVATE_ALLOW_AUDIO_PLAYBACK_CAPTURE = 1 << 27;
  public static final int PRIVATE_REQUEST_LEGACY_EXTERNAL_STORAGE = 1 << 29;
  public static final int PRIVATE_ALLOW_NATIVE_HEAP_POINTER_TAGGING = 1 << 31;

  private ApplicationFlags() {}
}
