package dev.pmsim.core.internal;

import static dev.pmsim.platform.internal.Rule.REPLACE_BY_DEFAULT;

import dev.pmsim.content.Intent;
import dev.pmsim.core.ApkSource;
import dev.pmsim.core.BootReport;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.Faults;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.LogEntry;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.SideEffects;
import dev.pmsim.core.Storage;
import dev.pmsim.core.Subscription;
import dev.pmsim.core.SystemImage;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.install.Sessions;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.resolve.ComponentResolver;
import dev.pmsim.core.internal.resolve.Miss;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.DeviceFiles;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.installd.internal.InstalldListener;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one {@link Device}: its hardware, and whichever boot is the current one. */
final class RunningDevice implements SimulatedDevice {
  private final Hardware hardware;
  private final PackageManager shell =
      new PackageManagerClient(this::service, Caller.of(Uids.SHELL));

  /** Null while the device is down. Changed only under the device's own lock. */
  private volatile @Nullable SystemServer server;

  private volatile boolean closed;

  /** {@code scanned} is the boot that the disk was taken from, if it was. */
  static RunningDevice boot(Hardware hardware, @Nullable FirstBoot scanned) throws IOException {
    RunningDevice device = new RunningDevice(hardware);
    device.start(scanned);
    if (scanned != null) {
      hardware.log.replaceWith(scanned.log());
    }
    return device;
  }

  private RunningDevice(Hardware hardware) {
    this.hardware = hardware;
  }

  @Override
  public int apiLevel() {
    return platform().api();
  }

  @Override
  public List<String> abis() {
    return context().properties().abis();
  }

  @Override
  public PackageManager packageManager() {
    return shell;
  }

  @Override
  public InstallResult install(ApkSource apk, InstallFlag... flags) {
    InstallOptions options = InstallOptions.of(flags);
    return shell.install(
        apk, platform().has(REPLACE_BY_DEFAULT) ? options.with(InstallFlag.REPLACE) : options);
  }

  @Override
  public DeleteResult uninstall(String packageName, DeleteFlag... flags) {
    DeleteFlag[] all = Arrays.copyOf(flags, flags.length + 1);
    all[flags.length] = DeleteFlag.ALL_USERS;
    return shell.deletePackage(packageName, all);
  }

  @Override
  public DeviceFiles files() {
    return hardware.files;
  }

  @Override
  public SystemImage systemImage() {
    return new ImageEditor(hardware.files.image(), this::awaitIdleIfUp);
  }

  @Override
  public Storage storage() {
    return new StorageControls(hardware.volumes, this::service);
  }

  @Override
  public DeviceSettings settings() {
    return hardware.settings;
  }

  @Override
  public Faults faults() {
    return new FaultControls(hardware);
  }

  @Override
  public BootReport reboot() {
    return restart(null);
  }

  @Override
  public BootReport bootReport() {
    return service().findings;
  }

  @Override
  public Instant now() {
    return hardware.clock.instant();
  }

  @Override
  public void advanceClock(Duration duration) {
    // What is already queued starts its time-outs from the time before the jump.
    awaitIdle();
    hardware.clock.advance(duration);
    awaitIdle();
  }

  @Override
  public void awaitIdle() {
    PackageManagerService service = service();
    if (!hardware.files.faults().isPowerCut()) {
      hardware.files.pollNow();
    }
    service.handler.awaitIdle();
  }

  @Override
  public void setVerifier(@Nullable PackageVerifier verifier) {
    hardware.verifier.set(verifier);
  }

  @Override
  public Subscription onBroadcast(Consumer<Broadcast> listener) {
    return hardware.broadcastListeners.add(listener);
  }

  @Override
  public List<LogEntry> log() {
    return hardware.log.entries();
  }

  @Override
  public Subscription onLog(Consumer<LogEntry> listener) {
    return hardware.log.listen(listener);
  }

  @Override
  public SideEffects sideEffectsOf(Runnable action) {
    return Effects.of(this, action);
  }

  @Override
  public Snapshot snapshot() {
    awaitIdle();
    return service()
        .store
        .whileLocked(
            state -> {
              try {
                return hardware.files.fullSnapshot();
              } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
              }
            });
  }

  @Override
  public void restore(Snapshot snapshot) {
    restart(snapshot);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      try (hardware) {
        stop();
      } finally {
        closed = true;
      }
      AssertionError unseen = hardware.log.failedAssertion();
      if (unseen != null) {
        throw unseen;
      }
    }
  }

  @Override
  public Platform platform() {
    return context().platform();
  }

  @Override
  public DeviceContext context() {
    return service().device;
  }

  @Override
  public PackageState state() {
    return service().store.current();
  }

  @Override
  public ComponentResolver resolver() {
    return service().components;
  }

  @Override
  public List<Miss> nearMisses(
      Caller caller, ComponentKind kind, Intent intent, QueryFlag... flags) {
    return service().intents.nearMisses(caller, kind, intent, List.of(flags));
  }

  @Override
  public Broadcast sendBroadcast(Caller caller, Intent intent) {
    return service().broadcaster.send(caller, intent);
  }

  @Override
  public int createSessionForThisBoot(Caller caller, InstallOptions options) throws IOException {
    return service().installer.createSession(caller, options, Sessions.Lifetime.THIS_BOOT);
  }

  @Override
  public void resetRuntimePermissions(Caller caller) {
    service().runtimePermissions.resetAll(caller);
  }

  @Override
  public Subscription onInstalld(InstalldListener listener) {
    return hardware.onInstalld(listener);
  }

  @Override
  public String toString() {
    return server == null ? "Device (down)" : "Device (API " + apiLevel() + ")";
  }

  /** The current boot's service. During a reboot it waits, as a client of Binder would. */
  private PackageManagerService service() {
    SystemServer running = server;
    if (running == null) {
      synchronized (this) {
        running = server;
      }
    }
    if (running == null) {
      throw new IllegalStateException(
          closed ? "The device is closed" : "The device failed to boot; reboot it");
    }
    return running.packageManager();
  }

  /** A device that cannot boot can still have its image mended. */
  private void awaitIdleIfUp() {
    if (server != null) {
      awaitIdle();
    }
  }

  private synchronized BootReport restart(@Nullable Snapshot disk) {
    if (closed) {
      throw new IllegalStateException("The device is closed");
    }
    stop();
    try {
      // A cut that is still to come is meant for this boot.
      if (hardware.files.faults().isPowerCut()) {
        hardware.files.faults().restorePower();
      }
      if (disk != null) {
        hardware.files.restore(disk);
      }
      start(null);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return bootReport();
  }

  private void start(@Nullable FirstBoot scanned) throws IOException {
    SystemServer started = SystemServer.main(hardware, scanned);
    server = started;
    started.packageManager().systemReady();
  }

  private void stop() {
    SystemServer running = server;
    if (running != null) {
      if (running.packageManager().handler.isCurrentThread()) {
        throw new IllegalStateException("The package manager's own thread cannot shut it down");
      }
      try {
        running.close();
      } finally {
        server = null;
      }
    }
  }
}
