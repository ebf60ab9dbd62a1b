package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;
import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK_IN_CONTAINER;
import static dev.pmsim.platform.internal.Rule.MOVE_BY_VOLUME;

import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.MoveResult;
import dev.pmsim.core.Storage;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.CodeRemoval;
import dev.pmsim.core.internal.code.InstallArgs;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.scan.PackageLoader;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.InstalledCode;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.internal.ApkLite;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves an app's code between internal storage and the SD card. Its data stays where it is. */
public final class PackageMover {
  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;
  private final PackageBroadcasts broadcasts;

  public PackageMover(
      DeviceContext device,
      StateStore store,
      PermissionChecker permissions,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
    this.broadcasts = broadcasts;
  }

  public MoveResult movePackage(Caller caller, String packageName, Storage.Volume target) {
    permissions.enforce(caller, "MOVE_PACKAGE");
    PackageSetting moved;
    try (Transaction transaction = store.begin()) {
      MoveResult refusal = refusal(transaction.state(), packageName, target);
      if (refusal != null) {
        return refusal;
      }
      moved = move(transaction, packageName, target);
    } catch (PackageManagerException | IOException e) {
      device.log().warn("Failed to move " + packageName + ": " + e.getMessage());
      boolean noSpace =
          !(e instanceof PackageManagerException refused)
              || refused.code() == INSTALL_FAILED_INSUFFICIENT_STORAGE;
      return noSpace
          ? MoveResult.MOVE_FAILED_INSUFFICIENT_STORAGE
          : MoveResult.MOVE_FAILED_INTERNAL_ERROR;
    }
    broadcasts.externalApplications(false, List.of(moved), false);
    broadcasts.externalApplications(true, List.of(moved), false);
    store.settle();
    return MoveResult.MOVE_SUCCEEDED;
  }

  private @Nullable MoveResult refusal(
      PackageState state, String packageName, Storage.Volume target) {
    if (!state.loaded.contains(packageName)) {
      return MoveResult.MOVE_FAILED_DOESNT_EXIST;
    }
    InstalledCode code = state.settings.require(packageName).code();
    if (code.isSystem()) {
      return MoveResult.MOVE_FAILED_SYSTEM_PACKAGE;
    }
    if (code.isForwardLocked() && !device.has(FORWARD_LOCK_IN_CONTAINER)) {
      return MoveResult.MOVE_FAILED_FORWARD_LOCKED;
    }
    if (!device.has(FORWARD_LOCK)) {
      device
          .log()
          .warn("Move location not mounted private volume: the SD card is portable storage");
      return MoveResult.MOVE_FAILED_INTERNAL_ERROR;
    }
    if (code.isExternal() != (target == Storage.Volume.SD_CARD)) {
      return null;
    }
    return device.has(MOVE_BY_VOLUME)
        ? MoveResult.MOVE_FAILED_INTERNAL_ERROR
        : MoveResult.MOVE_FAILED_INVALID_LOCATION;
  }

  private PackageSetting move(Transaction transaction, String packageName, Storage.Volume target)
      throws PackageManagerException, IOException {
    PackageState state = transaction.state();
    PackageSetting old = state.settings.require(packageName);
    LoadedPackage pkg = state.loaded.require(packageName);
    List<ApkInput> apks = ApkInput.onDevice(device.files(), pkg.apks());
    new LocationPolicy(device, store).requireSpace(target, ApkInput.totalSize(apks));

    Checklist checklist = new Checklist(device.platform());
    InstallArgs args = InstallArgs.create(device, target, old.code().isForwardLocked());
    try {
      args.copyApk(apks);
      ApkLite base = checklist.step("light parse", () -> device.reader().parseApkLite(apks.get(0)));
      CodeLocation.Abis abis =
          args.extractNativeLibraries(base, old.code().location().abis().override());
      String stage = args.stagedCodePath();
      List<ApkInput> copies = device.reader().apksAt(stage);
      List<String> staged =
          ApkInput.names(checklist.step("splits", () -> device.reader().baseFirst(copies)));
      Candidate candidate =
          new Candidate(
              device,
              state,
              new LoadedPackage(pkg.manifest(), staged),
              old.signing(),
              new CodeLocation(stage, stage, null, abis),
              args.placement(),
              Occasion.MOVE,
              InstallOptions.of());

      CodeRemoval.of(device, old.code().location()).forEach(transaction::afterBroadcasts);
      new PackageLoader(device, state).removePackageLI(packageName);
      PackageSetting moved =
          new CodeArrival(device, transaction)
              .renameAndScan(candidate, args, args.placement(), checklist);
      transaction.commit();
      return moved;
    } finally {
      args.cleanUp();
    }
  }
}
