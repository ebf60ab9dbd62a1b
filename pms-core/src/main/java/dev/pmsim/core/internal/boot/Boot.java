package dev.pmsim.core.internal.boot;

import static dev.pmsim.platform.internal.Rule.ORPHANED_DATA_DELETED;
import static dev.pmsim.platform.internal.Rule.UPDATE_COMMANDS;

import dev.pmsim.core.BootReport;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.InstructionSets;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.core.internal.image.SystemConfig;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.permission.PermissionGranter;
import dev.pmsim.core.internal.scan.DataOwners;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.settings.Settings;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One boot's transaction, from reading the settings to writing them again. */
public final class Boot implements AutoCloseable {
  private interface Request {
    void sendTo(Installer installer) throws InstallerException;
  }

  private final DeviceContext device;
  private final Transaction transaction;
  private final PackageState state;
  private final Findings findings;
  private final Settings.Condition condition;
  private final SystemApps systemApps;
  private final DirectoryScanner scanner;
  private final FileStore.Sweep sweep;

  /** Reads the settings, and clears away the installs that they mark as unfinished. */
  public static Boot begin(
      DeviceContext device, StateStore store, Findings findings, @Nullable StockImage image)
      throws IOException {
    Settings.Restored restored = new Settings(device).readLP(store.trash()::report);
    Boot boot =
        new Boot(device, store.begin(restored::state), findings, restored.condition(), image);
    try {
      boot.prepare();
      return boot;
    } catch (IOException | RuntimeException e) {
      boot.close();
      throw e;
    }
  }

  private Boot(
      DeviceContext device,
      Transaction transaction,
      Findings findings,
      Settings.Condition condition,
      @Nullable StockImage image) {
    this.device = device;
    this.transaction = transaction;
    this.state = transaction.state();
    this.findings = findings;
    this.condition = condition;
    this.systemApps = new SystemApps(device, transaction, findings);
    Occasion occasion = isRecovering() ? Occasion.RECOVERY : Occasion.FOUND;
    this.scanner = new DirectoryScanner(device, transaction, findings, systemApps, occasion, image);
    this.sweep = device.files().beginSweep();
  }

  public DirectoryScanner scanner() {
    return scanner;
  }

  /** Deals with the recorded system apps that the image no longer has. */
  public void afterImage() throws IOException {
    if (!state.loaded.contains(PackageState.PLATFORM_PACKAGE)) {
      // Going on would take every system app for vanished, and delete its data.
      throw new IOException(
          "The device cannot boot: " + StockImage.FRAMEWORK_RES + " " + whyNoFramework());
    }
    if (device.has(UPDATE_COMMANDS) && device.files().isDirectory("/system/etc/updatecmds")) {
      ask(device, Installer::moveFiles);
    }
    systemApps.pruneVanished();
  }

  /** Falls back on the image where an update is gone, and clears away what nothing claims. */
  public void afterData(Set<String> liveStages) throws IOException {
    for (Map.Entry<String, ScanDirectory> hidden : systemApps.takeUnmetExpectations().entrySet()) {
      scanner.scanEntry(hidden.getValue(), hidden.getKey());
    }
    new ContainerScanner(device, transaction).loadAll(/* external= */ false, isRecovering());
    if (isRecovering() && device.volumes().isCardMounted()) {
      new ContainerScanner(device, transaction).loadAll(/* external= */ true, true);
    }
    systemApps.pruneDemoted();
    Leftovers leftovers = new Leftovers(device, transaction, findings);
    leftovers.deleteStages(liveStages);
    if (device.has(ORPHANED_DATA_DELETED) && !isRecovering()) {
      leftovers.deleteOrphanedData();
    }
  }

  /** Grants permissions, writes the settings and publishes the state. */
  public void finish() throws IOException {
    PermissionGranter granter = new PermissionGranter(device, state);
    granter.updateAll(name -> condition != Settings.Condition.WHOLE || scanner.isFresh(name));
    if (!granter.allowlistViolations().isEmpty()) {
      throw new IOException(
          "The device cannot boot: Signature|privileged permissions not in privapp-permissions whitelist: "
              + granter.allowlistViolations());
    }
    transaction.commitOrKeepInMemory();
    markComplete(device);
  }

  /** Tells installd that the boot is over. */
  public static void markComplete(DeviceContext device) {
    for (String isa : InstructionSets.of(device, CodeLocation.Abis.NONE)) {
      ask(device, installer -> installer.markBootComplete(isa));
    }
  }

  @Override
  public void close() {
    try (sweep) {
      transaction.close();
    }
  }

  private void prepare() throws IOException {
    for (SystemConfig.Library library : device.config().libraries().values()) {
      state.libraries.put(library.name(), library.file());
    }
    if (isRecovering()) {
      findings.notice("Rebuilding the package records from the APKs and data directories on disk");
      DataOwners.reserve(device.files(), state);
    }
    new Leftovers(device, transaction, findings).deleteIncompleteInstalls();
  }

  /** As on Android, the boot goes on whatever installd answers. */
  private static void ask(DeviceContext device, Request request) {
    try {
      request.sendTo(device.installer());
    } catch (InstallerException e) {
      device.log().warn("installd failed during boot: " + e.getMessage());
    }
  }

  private boolean isRecovering() {
    return condition == Settings.Condition.DAMAGED;
  }

  private String whyNoFramework() {
    for (BootReport.Entry entry : findings.entries()) {
      if (entry.path().equals(StockImage.FRAMEWORK_RES) && !entry.result().succeeded()) {
        return "was refused: " + entry.result();
      }
    }
    return "is missing, or is not package android";
  }
}
