package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.parser.internal.model.ApplicationFlags.ALLOW_BACKUP;
import static dev.pmsim.parser.internal.model.ApplicationFlags.ALLOW_CLEAR_USER_DATA;
import static dev.pmsim.parser.internal.model.ApplicationFlags.ALLOW_TASK_REPARENTING;
import static dev.pmsim.parser.internal.model.ApplicationFlags.DEBUGGABLE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.EXTRACT_NATIVE_LIBS;
import static dev.pmsim.parser.internal.model.ApplicationFlags.FULL_BACKUP_ONLY;
import static dev.pmsim.parser.internal.model.ApplicationFlags.HARDWARE_ACCELERATED;
import static dev.pmsim.parser.internal.model.ApplicationFlags.HAS_CODE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.IS_GAME;
import static dev.pmsim.parser.internal.model.ApplicationFlags.KILL_AFTER_RESTORE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.LARGE_HEAP;
import static dev.pmsim.parser.internal.model.ApplicationFlags.MULTIARCH;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PERSISTENT;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_ACTIVITIES_RESIZEABLE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_ACTIVITIES_RESIZEABLE_VIA_SDK_VERSION;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_ACTIVITIES_UNRESIZEABLE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_ALLOW_AUDIO_PLAYBACK_CAPTURE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_ALLOW_CLEAR_USER_DATA_ON_FAILED_RESTORE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_ALLOW_NATIVE_HEAP_POINTER_TAGGING;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_BACKUP_IN_FOREGROUND;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_CANT_SAVE_STATE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_DEFAULT_TO_DEVICE_PROTECTED_STORAGE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_DIRECT_BOOT_AWARE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_HAS_FRAGILE_USER_DATA;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_REQUEST_LEGACY_EXTERNAL_STORAGE;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_USES_NON_SDK_API;
import static dev.pmsim.parser.internal.model.ApplicationFlags.PRIVATE_USE_EMBEDDED_DEX;
import static dev.pmsim.parser.internal.model.ApplicationFlags.RESTORE_ANY_VERSION;
import static dev.pmsim.parser.internal.model.ApplicationFlags.SUPPORTS_RTL;
import static dev.pmsim.parser.internal.model.ApplicationFlags.TEST_ONLY;
import static dev.pmsim.parser.internal.model.ApplicationFlags.USES_CLEARTEXT_TRAFFIC;
import static dev.pmsim.parser.internal.model.ApplicationFlags.VM_SAFE_MODE;

import dev.pmsim.parser.Application;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.ApplicationRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The attributes of the base APK's {@code <application>}. */
final class ApplicationBuilder {
  private static final List<String> CLASS_LOADERS =
      List.of(
          "dalvik.system.PathClassLoader",
          "dalvik.system.DexClassLoader",
          "dalvik.system.DelegateLastClassLoader");

  final ItemBuilder item;
  @Nullable String permission;
  @Nullable String processName;
  @Nullable String taskAffinity;
  int uiOptions;
  int flags;
  int privateFlags;
  float maxAspectRatio;
  float minAspectRatio;

  private final String packageName;
  private @Nullable String className;
  private @Nullable String backupAgentName;
  private @Nullable String manageSpaceActivityName;
  private int theme;
  private int category = -1;
  private boolean enabled = true;
  private boolean use32bitAbi;
  private boolean extractNativeLibs = true;
  private boolean forceQueryable;
  private boolean requiredForAllUsers;

  ApplicationBuilder(String packageName) {
    this.packageName = packageName;
    this.item = new ItemBuilder(packageName);
  }

  void parse(ManifestReader in, int targetSdk) throws PackageParserException {
    Attributes attributes = in.attributes();
    className = className(in, Attr.NAME);
    item.parse(attributes);
    manageSpaceActivityName = className(in, Attr.MANAGE_SPACE_ACTIVITY);
    parseBackup(in);
    flags |= parseFlags(attributes, targetSdk) | (isPersistent(in) ? PERSISTENT : 0);
    privateFlags |= parsePrivateFlags(attributes, targetSdk) | resizeFlag(attributes, targetSdk);
    theme = attributes.resourceId(Attr.THEME);
    uiOptions = attributes.integer(Attr.UI_OPTIONS, 0);
    category = attributes.integer(Attr.APP_CATEGORY, -1);
    maxAspectRatio = attributes.decimal(Attr.MAX_ASPECT_RATIO);
    minAspectRatio = attributes.decimal(Attr.MIN_ASPECT_RATIO);
    enabled = attributes.bool(Attr.ENABLED, true);
    use32bitAbi = attributes.bool(Attr.USE32BIT_ABI, false);
    extractNativeLibs = attributes.bool(Attr.EXTRACT_NATIVE_LIBS, true);
    forceQueryable = attributes.bool(Attr.FORCE_QUERYABLE, false);
    requiredForAllUsers = attributes.bool(Attr.REQUIRED_FOR_ALL_USERS, false);
    permission = Names.permission(attributes.fixedString(Attr.PERMISSION), null);
    String affinity = processLike(attributes, Attr.TASK_AFFINITY, targetSdk);
    taskAffinity = Names.taskAffinity(in, packageName, affinity, packageName);
    processName =
        Names.process(in, packageName, processLike(attributes, Attr.PROCESS, targetSdk), null);
    if (cannotSaveState() && processName != null && !processName.equals(packageName)) {
      throw in.malformed("cantSaveState applications can not use custom processes");
    }
    checkClassLoader(in);
  }

  /** Before Froyo these names could not come from a resource. */
  static @Nullable String processLike(Attributes attributes, int id, int targetSdk)
      throws PackageParserException {
    return targetSdk >= TargetSdk.FROYO ? attributes.fixedString(id) : attributes.literal(id);
  }

  static void checkClassLoader(ManifestReader in) throws PackageParserException {
    String name = in.attributes().text(Attr.CLASS_LOADER);
    if (name != null && !CLASS_LOADERS.contains(name)) {
      throw in.malformed("Invalid class loader name: " + name);
    }
  }

  boolean cannotSaveState() {
    return (privateFlags & PRIVATE_CANT_SAVE_STATE) != 0;
  }

  private @Nullable String className(ManifestReader in, int id) throws PackageParserException {
    String name = in.attributes().fixedString(id);
    return name == null ? null : Names.className(in, packageName, name);
  }

  private void parseBackup(ManifestReader in) throws PackageParserException {
    Attributes attributes = in.attributes();
    if (attributes.bool(Attr.ALLOW_BACKUP, true)) {
      flags |= ALLOW_BACKUP;
      backupAgentName = className(in, Attr.BACKUP_AGENT);
    }
    if (backupAgentName != null) {
      flags |=
          attributes.flag(Attr.KILL_AFTER_RESTORE, KILL_AFTER_RESTORE, true)
              | attributes.flag(Attr.RESTORE_ANY_VERSION, RESTORE_ANY_VERSION)
              | attributes.flag(Attr.FULL_BACKUP_ONLY, FULL_BACKUP_ONLY);
      privateFlags |= attributes.flag(Attr.BACKUP_IN_FOREGROUND, PRIVATE_BACKUP_IN_FOREGROUND);
    }
  }

  private static boolean isPersistent(ManifestReader in) throws PackageParserException {
    String feature = in.attributes().literal(Attr.PERSISTENT_WHEN_FEATURE_AVAILABLE);
    return in.options().systemApp()
        && in.attributes().bool(Attr.PERSISTENT, false)
        && (feature == null || in.options().hasFeature().test(feature));
  }

  private static int parseFlags(Attributes a, int targetSdk) throws PackageParserException {
    return a.flag(Attr.DEBUGGABLE, DEBUGGABLE)
        | a.flag(Attr.HAS_CODE, HAS_CODE, true)
        | a.flag(Attr.ALLOW_TASK_REPARENTING, ALLOW_TASK_REPARENTING)
        | a.flag(Attr.ALLOW_CLEAR_USER_DATA, ALLOW_CLEAR_USER_DATA, true)
        | a.flag(Attr.TEST_ONLY, TEST_ONLY)
        | a.flag(Attr.VM_SAFE_MODE, VM_SAFE_MODE)
        | a.flag(Attr.LARGE_HEAP, LARGE_HEAP)
        | a.flag(Attr.SUPPORTS_RTL, SUPPORTS_RTL)
        | a.flag(Attr.IS_GAME, IS_GAME)
        | a.flag(Attr.MULTI_ARCH, MULTIARCH)
        | a.flag(Attr.EXTRACT_NATIVE_LIBS, EXTRACT_NATIVE_LIBS, true)
        | a.flag(Attr.USES_CLEARTEXT_TRAFFIC, USES_CLEARTEXT_TRAFFIC, targetSdk < TargetSdk.P)
        | a.flag(
            Attr.HARDWARE_ACCELERATED,
            HARDWARE_ACCELERATED,
            targetSdk >= TargetSdk.ICE_CREAM_SANDWICH);
  }

  private static int parsePrivateFlags(Attributes a, int targetSdk) throws PackageParserException {
    boolean targetsQ = targetSdk >= TargetSdk.Q;
    return a.flag(Attr.CANT_SAVE_STATE, PRIVATE_CANT_SAVE_STATE)
        | a.flag(Attr.DIRECT_BOOT_AWARE, PRIVATE_DIRECT_BOOT_AWARE)
        | a.flag(
            Attr.DEFAULT_TO_DEVICE_PROTECTED_STORAGE, PRIVATE_DEFAULT_TO_DEVICE_PROTECTED_STORAGE)
        | a.flag(Attr.USES_NON_SDK_API, PRIVATE_USES_NON_SDK_API)
        | a.flag(Attr.HAS_FRAGILE_USER_DATA, PRIVATE_HAS_FRAGILE_USER_DATA)
        | a.flag(Attr.USE_EMBEDDED_DEX, PRIVATE_USE_EMBEDDED_DEX)
        | a.flag(
            Attr.ALLOW_CLEAR_USER_DATA_ON_FAILED_RESTORE,
            PRIVATE_ALLOW_CLEAR_USER_DATA_ON_FAILED_RESTORE,
            true)
        | a.flag(Attr.ALLOW_AUDIO_PLAYBACK_CAPTURE, PRIVATE_ALLOW_AUDIO_PLAYBACK_CAPTURE, targetsQ)
        | a.flag(
            Attr.REQUEST_LEGACY_EXTERNAL_STORAGE,
            PRIVATE_REQUEST_LEGACY_EXTERNAL_STORAGE,
            !targetsQ)
        | a.flag(
            Attr.ALLOW_NATIVE_HEAP_POINTER_TAGGING,
            PRIVATE_ALLOW_NATIVE_HEAP_POINTER_TAGGING,
            true);
  }

  private static int resizeFlag(Attributes attributes, int targetSdk)
      throws PackageParserException {
    if (attributes.has(Attr.RESIZEABLE_ACTIVITY)) {
      return attributes.bool(Attr.RESIZEABLE_ACTIVITY, true)
          ? PRIVATE_ACTIVITIES_RESIZEABLE
          : PRIVATE_ACTIVITIES_UNRESIZEABLE;
    }
    return attributes.flag(
        Attr.RESIZEABLE_ACTIVITY,
        PRIVATE_ACTIVITIES_RESIZEABLE_VIA_SDK_VERSION,
        targetSdk >= TargetSdk.N);
  }

  Application build(Application.SupportsScreens screens) {
    return new ApplicationRecord(
        item.build(),
        className,
        permission,
        processName,
        taskAffinity,
        backupAgentName,
        manageSpaceActivityName,
        theme,
        uiOptions,
        category,
        flags | ScreenSupport.flags(screens),
        privateFlags,
        enabled,
        use32bitAbi,
        extractNativeLibs,
        forceQueryable,
        requiredForAllUsers,
        screens);
  }
}
