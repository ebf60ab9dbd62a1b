package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Code in an ASEC container: on the SD card, or on internal storage if only forward-locked. */
final class AsecInstallArgs extends InstallArgs {
  /** What the one APK is called before there are splits. */
  private static final String MONOLITHIC = "pkg.apk";

  AsecInstallArgs(DeviceContext device, int id, Placement placement) {
    super(device, Containers.MOUNTS + "/smdl2tmp" + id, placement);
  }

  @Override
  public void copyApk(List<ApkInput> apks) throws IOException {
    files.mkdir(stage(), CodePaths.DIRECTORY);
    copyInto(stage(), device.has(CLUSTER_LAYOUT) ? ClusterInstallArgs.BASE : MONOLITHIC, apks);
  }

  @Override
  public String stagedCodePath() {
    return Containers.codePathIn(device, stage());
  }

  @Override
  public Renamed doRename(Transaction transaction, String packageName, @Nullable String oldCodePath)
      throws IOException {
    String id = CodePaths.alternateName(packageName, oldCodePath);
    String container = Containers.MOUNTS + "/" + id;
    transaction.trash().keep(container, "was in the way of an install");
    transaction.onRollback(Chore.delete(container));
    if (!placement().isExternal()) {
      transaction.onRollback(Chore.delete(Containers.internalBacking(id)));
      Containers.markInternal(files, id);
    }
    files.rename(stage(), container);
    String codePath = Containers.codePathIn(device, container);
    if (!placement().isForwardLocked()) {
      return new Renamed(codePath, codePath);
    }
    for (ApkInput apk : device.reader().apksAt(codePath)) {
      PublicResources.extract(files, apk.name(), PublicResources.besides(apk.name()));
    }
    boolean cluster = codePath.equals(container);
    return new Renamed(codePath, cluster ? codePath : PublicResources.besides(codePath));
  }

  @Override
  public void protect(Renamed code, int appId) throws IOException {
    for (ApkInput apk : device.reader().apksAt(code.codePath())) {
      files.setOwnership(apk.name(), new Ownership(Uids.SYSTEM, AndroidIds.sharedGid(appId), 0640));
    }
  }
}
