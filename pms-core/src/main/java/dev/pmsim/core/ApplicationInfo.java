package dev.pmsim.core;

import java.util.List;
import java.util.Optional;

/** Where an app lives and what state it is in, for one user. Immutable. */
public interface ApplicationInfo {
  String packageName();

  int uid();

  /** The code directory, or the APK on levels that have none. */
  String codePath();

  /** The base APK. */
  String sourceDir();

  List<String> splitSourceDirs();

  /** What other apps can read: differs from {@link #sourceDir()} for a forward-locked app. */
  String publicSourceDir();

  String dataDir();

  Optional<String> nativeLibraryDir();

  Optional<String> primaryCpuAbi();

  List<String> sharedLibraryFiles();

  /** Android's {@code ApplicationInfo.FLAG_} bits. */
  int flags();

  /** Android's {@code ApplicationInfo.PRIVATE_FLAG_} bits. */
  int privateFlags();

  boolean isSystem();

  boolean isUpdatedSystemApp();

  boolean isPrivileged();

  boolean isForwardLocked();

  boolean isOnSdCard();

  /** Whether it is installed for this user, and its code is there. */
  boolean isInstalled();

  /** The enabled setting and the manifest together. */
  boolean isEnabled();

  EnabledState enabledSetting();

  boolean isStopped();

  boolean isHidden();

  boolean isSuspended();
}
