package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.internal.Rule.WRONG_OWNER_FLAGGED;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.DexOptimizer;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.storage.AppData;
import dev.pmsim.core.internal.storage.LibraryDirectories;
import java.io.IOException;

/** Checks a package against the device, prepares its files, and only then adds it to the draft. */
public final class PackageScanner {
  private final DeviceContext device;
  private final Transaction transaction;
  private final PackageState state;

  public PackageScanner(DeviceContext device, Transaction transaction) {
    this.device = device;
    this.transaction = transaction;
    this.state = transaction.state();
  }

  /** Returns the package's new record. If it throws, the draft is as it was. */
  public PackageSetting scanPackageLI(Candidate found, Checklist checklist)
      throws PackageManagerException, IOException {
    Candidate candidate = OriginalPackages.takeOver(found);
    ScanChecks.run(candidate, checklist);

    PackageSetting previous = candidate.previous();
    String realName = candidate.name().equals(found.name()) ? null : found.name();
    PackageSetting drawnUp = checklist.step("uid", () -> Records.drawUp(candidate, realName));

    checklist.begin("data directory");
    boolean owned = prepareData(candidate, drawnUp);
    PackageSetting setting = drawnUp.withUidError(!owned && device.has(WRONG_OWNER_FLAGGED));
    checklist.end();

    checklist.begin("dexopt");
    boolean undoable = candidate.occasion().bringsCode();
    // When the records are lost, the lack of one does not mean that the code is new.
    boolean changed =
        undoable
            || (previous == null
                ? candidate.occasion() != Occasion.RECOVERY
                : !previous.code().isSameFileAs(setting.code()));
    new DexOptimizer(device)
        .performDexOpt(setting, candidate.pkg(), changed, undoable ? transaction : null);
    checklist.end();

    new PackageLoader(device, state).load(setting, candidate.pkg());
    transaction.touchUp(
        () -> new LibraryDirectories(device).update(state, setting, candidate.pkg()));
    return setting;
  }

  /** Returns whether every data directory now belongs to the package's uid. */
  private boolean prepareData(Candidate candidate, PackageSetting setting)
      throws PackageManagerException, IOException {
    boolean installing = candidate.occasion().bringsCode();
    boolean owned = true;
    for (int userId : state.usersOf(setting)) {
      try {
        owned &=
            new AppData(device)
                .prepare(transaction, setting, candidate.manifest(), userId, installing);
      } catch (InstallerException e) {
        if (installing) {
          throw PackageManagerException.storage("Unable to create data dirs", e);
        }
        // Refusing it would get it deleted, and the fault is not the package's. Each boot retries.
        device
            .log()
            .warn("Failed to create app data for " + setting.name() + ": " + e.getMessage());
      }
    }
    return owned;
  }
}
