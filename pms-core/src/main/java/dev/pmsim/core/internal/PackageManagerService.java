package dev.pmsim.core.internal;

import static dev.pmsim.platform.internal.Rule.APP_DIR_OBSERVER;

import dev.pmsim.core.internal.boot.AppDirObserver;
import dev.pmsim.core.internal.boot.Boot;
import dev.pmsim.core.internal.boot.Findings;
import dev.pmsim.core.internal.boot.ScanDirectory;
import dev.pmsim.core.internal.broadcast.Broadcaster;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.delete.PackageDeleter;
import dev.pmsim.core.internal.install.ExistingPackages;
import dev.pmsim.core.internal.install.InstallPolicy;
import dev.pmsim.core.internal.install.PackageHandler;
import dev.pmsim.core.internal.install.PackageInstallerService;
import dev.pmsim.core.internal.install.PackageMover;
import dev.pmsim.core.internal.install.Sessions;
import dev.pmsim.core.internal.install.Verification;
import dev.pmsim.core.internal.os.Handler;
import dev.pmsim.core.internal.os.ServiceManager;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.permission.RuntimePermissions;
import dev.pmsim.core.internal.query.ActivityChooser;
import dev.pmsim.core.internal.query.IntentQueries;
import dev.pmsim.core.internal.query.PackageQueries;
import dev.pmsim.core.internal.resolve.ComponentResolver;
import dev.pmsim.core.internal.storage.AppStorage;
import dev.pmsim.core.internal.storage.SdCard;
import dev.pmsim.core.internal.user.EnabledSettings;
import dev.pmsim.core.internal.user.PackageSwitches;
import dev.pmsim.core.internal.user.UserManagerService;
import java.io.IOException;

/**
 * The front door. {@link #main} is the boot scan; everything else is done by the collaborators that
 * it wires together, each named for its verb.
 */
public final class PackageManagerService implements AutoCloseable {
  final DeviceContext device;
  final StateStore store;
  final ComponentResolver components;
  final PermissionChecker permissions;
  final RuntimePermissions runtimePermissions;
  final PackageQueries packages;
  final IntentQueries intents;
  final ActivityChooser chooser;
  final Broadcaster broadcaster;
  final Handler handler;
  final Verification verification;
  final PackageHandler installs;
  final PackageInstallerService installer;
  final ExistingPackages existing;
  final PackageMover mover;
  final PackageDeleter deleter;
  final UserManagerService users;
  final EnabledSettings enabledSettings;
  final PackageSwitches switches;
  final AppStorage storage;
  final SdCard card;
  final Findings findings;

  private final Sessions sessions;
  private final PackageBroadcasts broadcasts;
  private final AppDirObserver observer;

  /** Reads the settings, scans every directory, and registers the service as "package". */
  static PackageManagerService main(
      DeviceContext device, Hardware hardware, ServiceManager services) throws IOException {
    PackageManagerService service = new PackageManagerService(device, hardware);
    try (Boot boot = Boot.begin(device, service.store, service.findings, hardware.sharedImage())) {
      for (ScanDirectory directory : ScanDirectory.ofImage(device.platform())) {
        boot.scanner().scanDirLI(directory);
      }
      boot.afterImage();
      for (ScanDirectory directory : ScanDirectory.ofData(device.platform())) {
        boot.scanner().scanDirLI(directory);
      }
      boot.afterData(service.sessions.stages());
      boot.finish();
    }
    services.addService("package", service);
    return service;
  }

  /** As {@link #main}, for a disk on which an identical device has just done the scan. */
  static PackageManagerService resume(
      DeviceContext device, Hardware hardware, ServiceManager services, FirstBoot scanned)
      throws IOException {
    PackageManagerService service = new PackageManagerService(device, hardware);
    service.store.publish(scanned.state());
    service.findings.copyFrom(scanned.report());
    Boot.markComplete(device);
    services.addService("package", service);
    return service;
  }

  private PackageManagerService(DeviceContext device, Hardware hardware) throws IOException {
    this.device = device;
    store = new StateStore(device);
    findings = new Findings(device.log(), store.trash());
    sessions = new Sessions(device, store.trash());
    handler =
        new Handler(
            "PackageManager",
            device.clock(),
            hardware.isDebugging(),
            e -> device.log().warn("Work failed: " + e));

    components = new ComponentResolver(device.platform(), store::current);
    permissions = new PermissionChecker(device, store);
    runtimePermissions = new RuntimePermissions(device, store, permissions);
    packages = new PackageQueries(device, store, permissions);
    intents = new IntentQueries(device, components, permissions);
    chooser = new ActivityChooser(device, store, intents, permissions);
    broadcaster = new Broadcaster(device, store, intents, hardware.broadcastListeners);
    broadcasts = new PackageBroadcasts(device, broadcaster);

    InstallPolicy policy = new InstallPolicy(device, store, permissions);
    verification =
        new Verification(device, handler, broadcaster, permissions, hardware.verifier::get);
    installs =
        new PackageHandler(device, store, handler, permissions, policy, verification, broadcasts);
    installer = new PackageInstallerService(device, store, sessions, permissions, policy, installs);
    existing = new ExistingPackages(device, store, permissions, broadcasts);
    mover = new PackageMover(device, store, permissions, broadcasts);
    deleter = new PackageDeleter(device, store, permissions, broadcasts);

    users = new UserManagerService(device, store, permissions, broadcasts);
    enabledSettings = new EnabledSettings(device, store, permissions, broadcasts);
    switches = new PackageSwitches(device, store, permissions, broadcasts);
    storage = new AppStorage(device, store, permissions, broadcasts);
    card = new SdCard(device, store, broadcasts);
    observer = new AppDirObserver(device, store, broadcasts);
  }

  /** Ends the boot. The card is mounted last, which is why its apps miss BOOT_COMPLETED. */
  void systemReady() throws IOException {
    if (device.has(APP_DIR_OBSERVER)) {
      observer.watch(ScanDirectory.ofImage(device.platform()), handler);
      observer.watch(ScanDirectory.ofData(device.platform()), handler);
    }
    broadcasts.bootCompleted();
    card.updateExternalMediaStatus();
  }

  /** Finishes the work that is queued, and fails the installs that wait for a verifier. */
  @Override
  public void close() {
    observer.close();
    handler.awaitIdle();
    verification.abandonAll();
    handler.close();
    store.close();
  }
}
