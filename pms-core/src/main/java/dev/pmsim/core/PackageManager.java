package dev.pmsim.core;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Android's package manager, as one uid calls it for one user. A call that the uid may not make
 * throws SecurityException, and a feature that the level lacks throws
 * UnsupportedOperationException. Where Android returns null or throws NameNotFoundException, the
 * result is empty.
 */
public interface PackageManager {
  /** The same service, called by another uid, for that uid's user. */
  PackageManager asUid(int uid);

  /** The same service, called by an installed package. */
  PackageManager asPackage(String packageName);

  /** The same service and caller, for another user. */
  PackageManager forUser(int userId);

  /** Queues an install and returns at once. Needs INSTALL_PACKAGES. */
  void installPackage(ApkSource apk, InstallOptions options, InstallObserver observer);

  /** Queues the install of a file on the device. Needs INSTALL_PACKAGES. */
  void installPackage(String devicePath, InstallOptions options, InstallObserver observer);

  /**
   * Installs, and waits for the result. If a verifier stays silent while the device's clock stands
   * still, the clock is moved on to the time-out.
   */
  InstallResult install(ApkSource apk, InstallOptions options);

  /** Installs with only these flags, and waits for the result. */
  default InstallResult install(ApkSource apk, InstallFlag... flags) {
    return install(apk, InstallOptions.of(flags));
  }

  /** Installs for this user a package that is already on the device. */
  InstallResult installExistingPackage(String packageName);

  /** Answers a PACKAGE_NEEDS_VERIFICATION broadcast. Needs PACKAGE_VERIFICATION_AGENT. */
  void verifyPendingInstall(int verificationId, PackageVerifier.Verdict verdict);

  /** Uninstalls, or removes a system app's update. Needs DELETE_PACKAGES. */
  DeleteResult deletePackage(String packageName, DeleteFlag... flags);

  MoveResult movePackage(String packageName, Storage.Volume target);

  PackageInstaller getPackageInstaller();

  UserManager getUserManager();

  Optional<PackageInfo> getPackageInfo(String packageName, QueryFlag... flags);

  Optional<ApplicationInfo> getApplicationInfo(String packageName, QueryFlag... flags);

  /** Sorted by name. */
  List<PackageInfo> getInstalledPackages(QueryFlag... flags);

  List<String> getPackagesForUid(int uid);

  SignatureMatch checkSignatures(String packageName, String otherPackageName);

  /**
   * Maps the names in manifests to the names that {@code <original-package>} has them run under.
   */
  List<String> canonicalToCurrentPackageNames(List<String> names);

  List<String> currentToCanonicalPackageNames(List<String> names);

  void setInstallerPackageName(String packageName, @Nullable String installerPackageName);

  /** The device's features and their versions, sorted by name. */
  Map<String, Integer> getSystemAvailableFeatures();

  /** Sorted. */
  List<String> getSystemSharedLibraryNames();

  List<ResolveInfo> queryIntentActivities(Intent intent, QueryFlag... flags);

  List<ResolveInfo> queryIntentServices(Intent intent, QueryFlag... flags);

  List<ResolveInfo> queryIntentReceivers(Intent intent, QueryFlag... flags);

  List<ResolveInfo> queryIntentContentProviders(Intent intent, QueryFlag... flags);

  /** The best activity: the only one, a clear winner, the preferred one, or else the chooser. */
  Optional<ResolveInfo> resolveActivity(Intent intent, QueryFlag... flags);

  Optional<ResolveInfo> resolveContentProvider(String authority, QueryFlag... flags);

  Optional<Intent> getLaunchIntentForPackage(String packageName);

  /** Does what choosing an activity and "Always" in the chooser does for such intents. */
  void setPreferredActivity(Intent intent, ComponentName activity);

  void clearPackagePreferredActivities(String packageName);

  /** Whether the package holds the permission. */
  boolean checkPermission(String permission, String packageName);

  boolean checkUidPermission(String permission, int uid);

  void grantRuntimePermission(String packageName, String permission);

  void revokeRuntimePermission(String packageName, String permission);

  void setApplicationEnabledSetting(String packageName, EnabledState state);

  void setComponentEnabledSetting(ComponentName component, EnabledState state);

  EnabledState getComponentEnabledSetting(ComponentName component);

  /** Returns whether the state changed. */
  boolean setApplicationHidden(String packageName, boolean hidden);

  /** Returns whether the package is now in that state. */
  boolean setPackageSuspended(String packageName, boolean suspended);

  /** What launching an app (false) or force-stopping it (true) does to its record. */
  void setPackageStoppedState(String packageName, boolean stopped);

  Optional<PackageStats> getPackageSizeInfo(String packageName);

  /** Empties the app's data directory and takes back its runtime permissions. */
  boolean clearApplicationUserData(String packageName);

  boolean deleteApplicationCacheFiles(String packageName);

  /** Deletes apps' caches until this many bytes are free, and returns whether they are. */
  boolean freeStorage(long bytes);
}
