package dev.pmsim.core.internal.delete;

import static dev.pmsim.platform.internal.Rule.FACTORY_COPY_KEEPS_ENABLED_STATE;
import static dev.pmsim.platform.internal.Rule.USER_REMOVAL_HIDES_DATA_LOSS;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.boot.ScanDirectory;
import dev.pmsim.core.internal.broadcast.Removal;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.CodeRemoval;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.permission.PermissionGranter;
import dev.pmsim.core.internal.permission.RuntimePermissions;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.FoundCode;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.scan.PackageLoader;
import dev.pmsim.core.internal.scan.PackageScanner;
import dev.pmsim.core.internal.state.Enablement;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.core.internal.storage.AppData;
import java.io.IOException;
import java.util.List;

/** The three kinds of removal. Each edits the draft, and leaves the files until the commit. */
public final class PackageRemover {
  private final DeviceContext device;
  private final Transaction transaction;
  private final PackageState state;
  private final PackageLoader loader;

  public PackageRemover(DeviceContext device, Transaction transaction) {
    this.device = device;
    this.transaction = transaction;
    this.state = transaction.state();
    this.loader = new PackageLoader(device, state);
  }

  /** Takes an ordinary app off the device. With {@code keepData} its record and uid stay. */
  public Removal deleteInstalledPackageLI(PackageSetting setting, boolean keepData)
      throws IOException {
    List<Integer> users = state.usersOf(setting);
    CodeRemoval.of(device, setting.code().location()).forEach(transaction::afterBroadcasts);
    boolean uidFreed = false;
    if (keepData) {
      loader.removePackageLI(setting.name());
    } else {
      AppData.destroyAfterCommit(transaction, setting.name());
      uidFreed = loader.forget(setting);
      new PermissionGranter(device, state).update(setting.name(), setting.appId());
    }
    return new Removal(Removal.Kind.WHOLE, setting, users, !keepData, uidFreed);
  }

  /** Removes an update and goes back to the image's copy, which may be too old for the data. */
  Removal deleteSystemPackageLI(PackageSetting update) throws PackageManagerException, IOException {
    String name = update.name();
    PackageSetting factory = state.factorySettings.require(name);
    List<Integer> users = state.usersOf(update);
    CodeRemoval.of(device, update.code().location()).forEach(transaction::afterBroadcasts);
    loader.removePackageLI(name);
    state.factorySettings.remove(name);
    state.factoryManifests.remove(name);

    Checklist checklist = new Checklist(device.platform());
    Placement placement = ScanDirectory.placementInImage(device.platform(), factory.codePath());
    Candidate image =
        new FoundCode(device, state, Occasion.FOUND).read(factory.codePath(), placement, checklist);
    boolean wipe = image.manifest().longVersionCode() < update.code().versionCode();
    if (wipe) {
      PackageSetting fresh = update.withHistory(update.history().withInstaller(null));
      for (int userId : users) {
        RuntimePermissions.reset(state, update, userId);
        fresh = fresh.withUser(userId, stateAfterWipe(update.user(userId)));
      }
      state.put(fresh);
      AppData.destroyAfterCommit(transaction, name);
      transaction.touchUp(() -> new AppData(device).recreate(state, name, users));
    }
    PackageSetting restored =
        new PackageScanner(device, transaction).scanPackageLI(image, checklist);
    new PermissionGranter(device, state).update(name, restored.appId());
    return new Removal(
        Removal.Kind.SYSTEM_UPDATE, update, users, wipe, wipe && update.sharedUser() == null);
  }

  /** Marks a package as not installed for one user. Its code stays for the others. */
  Removal removeForUser(PackageSetting setting, int userId, boolean keepData) {
    state.put(setting.withUser(userId, UserState.UNINSTALLED));
    state.put(state.users.require(userId).withoutPreferredActivitiesOf(setting.name()));
    if (!keepData) {
      RuntimePermissions.reset(state, setting, userId);
      transaction.afterCommit(Chore.destroyData(setting.name(), userId));
    }
    boolean saysDataWent = !keepData && !device.has(USER_REMOVAL_HIDES_DATA_LOSS);
    return new Removal(Removal.Kind.ONE_USER, setting, List.of(userId), saysDataWent, true);
  }

  private UserState stateAfterWipe(UserState before) {
    Enablement was = before.enablement();
    return device.has(FACTORY_COPY_KEEPS_ENABLED_STATE)
        ? UserState.DEFAULT.withEnablement(
            Enablement.DEFAULT.withApplication(was.application(), was.caller()))
        : UserState.DEFAULT;
  }
}
