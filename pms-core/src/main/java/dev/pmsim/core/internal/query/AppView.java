package dev.pmsim.core.internal.query;

import static dev.pmsim.platform.internal.Rule.INSTALLER_MUST_EXIST;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;

import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.code.NativeLibraries;
import dev.pmsim.core.internal.code.PublicResources;
import dev.pmsim.core.internal.image.SystemConfig;
import dev.pmsim.core.internal.permission.Gids;
import dev.pmsim.core.internal.state.AppFlags;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.core.internal.storage.AppData;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SigningDetails;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A package as one user has it in one state. Nothing is copied, since the state never changes. */
final class AppView implements PackageInfo, ApplicationInfo {
  /** Every real device has these packages. Here their work is done without them. */
  private static final Set<String> BUILT_IN_INSTALLERS =
      Set.of("com.android.packageinstaller", "com.android.shell");

  private final Platform platform;
  private final SystemConfig config;
  private final PackageState state;
  private final PackageSetting setting;
  private final @Nullable LoadedPackage pkg;
  private final int userId;

  AppView(
      DeviceContext device,
      PackageState state,
      PackageSetting setting,
      @Nullable LoadedPackage pkg,
      int userId) {
    this.platform = device.platform();
    this.config = device.config();
    this.state = state;
    this.setting = setting;
    this.pkg = pkg;
    this.userId = userId;
  }

  @Override
  public String packageName() {
    return setting.name();
  }

  @Override
  public long versionCode() {
    return setting.code().versionCode();
  }

  @Override
  public Optional<String> versionName() {
    return manifest().map(ParsedPackage::versionName);
  }

  @Override
  public Optional<String> sharedUserId() {
    return Optional.ofNullable(setting.sharedUser());
  }

  @Override
  public Instant firstInstallTime() {
    return Instant.ofEpochMilli(setting.history().firstInstallTime());
  }

  @Override
  public Instant lastUpdateTime() {
    return Instant.ofEpochMilli(setting.history().lastUpdateTime());
  }

  @Override
  public Optional<String> installerPackageName() {
    return Optional.ofNullable(setting.history().installer())
        .filter(name -> !platform.has(INSTALLER_MUST_EXIST) || isOnDevice(name));
  }

  @Override
  public SigningDetails signingDetails() {
    return setting.signing();
  }

  @Override
  public List<String> splitNames() {
    return pkg == null ? List.of() : pkg.manifest().splitNames();
  }

  @Override
  public List<String> requestedPermissions() {
    return pkg == null ? List.of() : pkg.manifest().requestedPermissions();
  }

  @Override
  public Set<String> grantedPermissions() {
    return state.grantsOf(setting.appId()).all(userId);
  }

  @Override
  public List<Integer> gids() {
    return Gids.of(config, grantedPermissions());
  }

  @Override
  public ApplicationInfo applicationInfo() {
    return this;
  }

  @Override
  public Optional<ParsedPackage> manifest() {
    return pkg == null ? Optional.empty() : Optional.of(pkg.manifest());
  }

  @Override
  public int uid() {
    return Uids.uid(userId, setting.appId());
  }

  @Override
  public String codePath() {
    return setting.codePath();
  }

  @Override
  public String sourceDir() {
    return pkg == null ? codePath() : pkg.baseApk();
  }

  @Override
  public List<String> splitSourceDirs() {
    return pkg == null ? List.of() : pkg.apks().subList(1, pkg.apks().size());
  }

  @Override
  public String publicSourceDir() {
    if (!isForwardLocked() || pkg == null) {
      return sourceDir();
    }
    return Containers.holds(codePath())
        ? PublicResources.besides(sourceDir())
        : setting.code().location().resourcePath();
  }

  @Override
  public String dataDir() {
    return AppData.directory(platform, setting.name(), userId);
  }

  @Override
  public Optional<String> nativeLibraryDir() {
    String root = setting.code().location().nativeLibraryPath();
    String abi = setting.code().location().abis().primary();
    return Optional.ofNullable(
        root == null || abi == null ? root : NativeLibraries.directoryFor(platform, root, abi));
  }

  @Override
  public Optional<String> primaryCpuAbi() {
    return Optional.ofNullable(setting.code().location().abis().primary());
  }

  @Override
  public List<String> sharedLibraryFiles() {
    Set<String> files = new LinkedHashSet<>();
    if (pkg != null) {
      for (List<String> names :
          List.of(pkg.manifest().usesLibraries(), pkg.manifest().usesOptionalLibraries())) {
        names.stream()
            .filter(state.libraries::contains)
            .map(state.libraries::require)
            .forEach(files::add);
      }
    }
    return List.copyOf(files);
  }

  @Override
  public int flags() {
    return setting.code().flags()
        | (isStopped() ? AppFlags.STOPPED : 0)
        | (isInstalled() && platform.has(MULTI_USER) ? AppFlags.INSTALLED : 0)
        | (isSuspended() ? AppFlags.SUSPENDED : 0);
  }

  @Override
  public int privateFlags() {
    return setting.code().privateFlags() | (isHidden() ? AppFlags.PRIVATE_HIDDEN : 0);
  }

  @Override
  public boolean isSystem() {
    return setting.isSystem();
  }

  @Override
  public boolean isUpdatedSystemApp() {
    return (setting.code().flags() & AppFlags.UPDATED_SYSTEM_APP) != 0;
  }

  @Override
  public boolean isPrivileged() {
    return setting.code().isPrivileged();
  }

  @Override
  public boolean isForwardLocked() {
    return setting.code().isForwardLocked();
  }

  @Override
  public boolean isOnSdCard() {
    return setting.code().isExternal();
  }

  @Override
  public boolean isInstalled() {
    return pkg != null && user().installed();
  }

  @Override
  public boolean isEnabled() {
    return user()
        .enablement()
        .isApplicationEnabled(pkg == null || pkg.manifest().application().enabled());
  }

  @Override
  public EnabledState enabledSetting() {
    return user().enablement().application();
  }

  @Override
  public boolean isStopped() {
    return user().stopped();
  }

  @Override
  public boolean isHidden() {
    return user().hidden();
  }

  @Override
  public boolean isSuspended() {
    return user().suspended();
  }

  @Override
  public String toString() {
    return packageName() + " (version " + versionCode() + ", uid " + uid() + ")";
  }

  private boolean isOnDevice(String installer) {
    return state.settings.contains(installer) || BUILT_IN_INSTALLERS.contains(installer);
  }

  private UserState user() {
    return setting.user(userId);
  }
}
