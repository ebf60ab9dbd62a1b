package dev.pmsim.core.internal;

import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.ApkSource;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.MoveResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.PackageStats;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.SignatureMatch;
import dev.pmsim.core.Storage;
import dev.pmsim.core.Uids;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.state.PackageState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Android's ApplicationPackageManager: one caller's end of the service, whichever boot it is in.
 */
final class PackageManagerClient implements PackageManager {
  private final Supplier<PackageManagerService> binder;
  private final Caller caller;

  PackageManagerClient(Supplier<PackageManagerService> binder, Caller caller) {
    this.binder = binder;
    this.caller = caller;
  }

  @Override
  public PackageManager asUid(int uid) {
    return new PackageManagerClient(binder, Caller.of(uid));
  }

  @Override
  public PackageManager asPackage(String packageName) {
    PackageState state = service().store.current();
    if (!state.loaded.contains(packageName)) {
      throw new IllegalArgumentException("Unknown package: " + packageName);
    }
    return asUid(Uids.uid(caller.userId(), state.settings.require(packageName).appId()));
  }

  @Override
  public PackageManager forUser(int userId) {
    return new PackageManagerClient(binder, new Caller(caller.uid(), userId));
  }

  @Override
  public void installPackage(ApkSource apk, InstallOptions options, InstallObserver observer) {
    service().installs.installPackage(caller, apk.files(), options, observer);
  }

  @Override
  public void installPackage(String devicePath, InstallOptions options, InstallObserver observer) {
    service().installs.installPackage(caller, devicePath, options, observer);
  }

  @Override
  public InstallResult install(ApkSource apk, InstallOptions options) {
    AwaitedInstall install = new AwaitedInstall(service());
    installPackage(apk, options, install);
    return install.await();
  }

  @Override
  public InstallResult installExistingPackage(String packageName) {
    return service().existing.installExistingPackage(caller, packageName);
  }

  @Override
  public void verifyPendingInstall(int verificationId, PackageVerifier.Verdict verdict) {
    service().verification.verifyPendingInstall(caller, verificationId, verdict);
  }

  @Override
  public DeleteResult deletePackage(String packageName, DeleteFlag... flags) {
    return service().deleter.deletePackageX(caller, packageName, List.of(flags));
  }

  @Override
  public MoveResult movePackage(String packageName, Storage.Volume target) {
    return service().mover.movePackage(caller, packageName, target);
  }

  @Override
  public PackageInstaller getPackageInstaller() {
    service().device.require(SPLITS, "install sessions");
    return new PackageInstallerClient(binder, caller);
  }

  @Override
  public UserManager getUserManager() {
    return new UserManagerClient(binder, caller);
  }

  @Override
  public Optional<PackageInfo> getPackageInfo(String packageName, QueryFlag... flags) {
    return service().packages.getPackageInfo(caller, packageName, List.of(flags));
  }

  @Override
  public Optional<ApplicationInfo> getApplicationInfo(String packageName, QueryFlag... flags) {
    return getPackageInfo(packageName, flags).map(PackageInfo::applicationInfo);
  }

  @Override
  public List<PackageInfo> getInstalledPackages(QueryFlag... flags) {
    return service().packages.getInstalledPackages(caller, List.of(flags));
  }

  @Override
  public List<String> getPackagesForUid(int uid) {
    return service().packages.getPackagesForUid(caller, uid);
  }

  @Override
  public SignatureMatch checkSignatures(String packageName, String otherPackageName) {
    return service().packages.checkSignatures(caller, packageName, otherPackageName);
  }

  @Override
  public List<String> canonicalToCurrentPackageNames(List<String> names) {
    return service().packages.canonicalToCurrentPackageNames(names);
  }

  @Override
  public List<String> currentToCanonicalPackageNames(List<String> names) {
    return service().packages.currentToCanonicalPackageNames(names);
  }

  @Override
  public void setInstallerPackageName(String packageName, @Nullable String installerPackageName) {
    service().switches.setInstallerPackageName(caller, packageName, installerPackageName);
  }

  @Override
  public Map<String, Integer> getSystemAvailableFeatures() {
    return service().packages.getSystemAvailableFeatures();
  }

  @Override
  public List<String> getSystemSharedLibraryNames() {
    return service().packages.getSystemSharedLibraryNames();
  }

  @Override
  public List<ResolveInfo> queryIntentActivities(Intent intent, QueryFlag... flags) {
    return service().intents.query(caller, ComponentKind.ACTIVITY, intent, List.of(flags));
  }

  @Override
  public List<ResolveInfo> queryIntentServices(Intent intent, QueryFlag... flags) {
    return service().intents.query(caller, ComponentKind.SERVICE, intent, List.of(flags));
  }

  @Override
  public List<ResolveInfo> queryIntentReceivers(Intent intent, QueryFlag... flags) {
    return service().intents.query(caller, ComponentKind.RECEIVER, intent, List.of(flags));
  }

  @Override
  public List<ResolveInfo> queryIntentContentProviders(Intent intent, QueryFlag... flags) {
    return service().intents.query(caller, ComponentKind.PROVIDER, intent, List.of(flags));
  }

  @Override
  public Optional<ResolveInfo> resolveActivity(Intent intent, QueryFlag... flags) {
    return service().chooser.chooseBestActivity(caller, intent, List.of(flags));
  }

  @Override
  public Optional<ResolveInfo> resolveContentProvider(String authority, QueryFlag... flags) {
    PackageManagerService service = service();
    return service.intents.resolveContentProvider(
        service.store.current(), caller, authority, List.of(flags));
  }

  @Override
  public Optional<Intent> getLaunchIntentForPackage(String packageName) {
    return service().intents.getLaunchIntentForPackage(caller, packageName);
  }

  @Override
  public void setPreferredActivity(Intent intent, ComponentName activity) {
    service().chooser.setPreferredActivity(caller, intent, activity);
  }

  @Override
  public void clearPackagePreferredActivities(String packageName) {
    service().chooser.clearPackagePreferredActivities(caller, packageName);
  }

  @Override
  public boolean checkPermission(String permission, String packageName) {
    return service().permissions.checkPermission(permission, packageName, caller.userId());
  }

  @Override
  public boolean checkUidPermission(String permission, int uid) {
    return service().permissions.checkUidPermission(permission, uid);
  }

  @Override
  public void grantRuntimePermission(String packageName, String permission) {
    service().runtimePermissions.setGranted(caller, packageName, permission, true);
  }

  @Override
  public void revokeRuntimePermission(String packageName, String permission) {
    service().runtimePermissions.setGranted(caller, packageName, permission, false);
  }

  @Override
  public void setApplicationEnabledSetting(String packageName, EnabledState state) {
    service().enabledSettings.setEnabledSetting(caller, packageName, null, state);
  }

  @Override
  public void setComponentEnabledSetting(ComponentName component, EnabledState state) {
    service()
        .enabledSettings
        .setEnabledSetting(caller, component.packageName(), component.className(), state);
  }

  @Override
  public EnabledState getComponentEnabledSetting(ComponentName component) {
    return service().packages.getComponentEnabledSetting(caller, component);
  }

  @Override
  public boolean setApplicationHidden(String packageName, boolean hidden) {
    return service().switches.setHidden(caller, packageName, hidden);
  }

  @Override
  public boolean setPackageSuspended(String packageName, boolean suspended) {
    return service().switches.setSuspended(caller, packageName, suspended);
  }

  @Override
  public void setPackageStoppedState(String packageName, boolean stopped) {
    service().switches.setStopped(caller, packageName, stopped);
  }

  @Override
  public Optional<PackageStats> getPackageSizeInfo(String packageName) {
    return service().storage.getPackageSizeInfo(caller, packageName);
  }

  @Override
  public boolean clearApplicationUserData(String packageName) {
    return service().storage.clearApplicationUserData(caller, packageName);
  }

  @Override
  public boolean deleteApplicationCacheFiles(String packageName) {
    return service().storage.deleteApplicationCacheFiles(caller, packageName);
  }

  @Override
  public boolean freeStorage(long bytes) {
    return service().storage.freeStorage(caller, bytes);
  }

  private PackageManagerService service() {
    return binder.get();
  }
}
