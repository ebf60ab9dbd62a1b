package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.internal.Rule.CODE_PARENT_UNLISTABLE;
import static dev.pmsim.platform.internal.Rule.GROUP_WRITABLE_STAGE;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.fs.internal.DevicePaths;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Code as a directory in /data/app: base.apk, any splits, lib and oat. */
public final class ClusterInstallArgs extends InstallArgs {
  public static final String BASE = "base.apk";

  ClusterInstallArgs(DeviceContext device, String stage) {
    super(device, stage, Placement.installed(false, false));
  }

  public static void makeStage(DeviceContext device, String stage) throws IOException {
    int mode = device.has(GROUP_WRITABLE_STAGE) ? 0775 : 0755;
    device.files().mkdir(stage, CodePaths.DIRECTORY.withMode(mode));
  }

  @Override
  public void copyApk(List<ApkInput> apks) throws IOException {
    makeStage(device, stage());
    copyInto(stage(), apks.size() == 1 ? BASE : apks.get(0).fileName(), apks);
  }

  @Override
  public Renamed doRename(Transaction transaction, String packageName, @Nullable String oldCodePath)
      throws IOException {
    String codePath = CodePaths.getNextCodePath(device, packageName);
    transaction.onRollback(Chore.delete(CodePaths.outermost(codePath)));
    files.mkdirs(
        DevicePaths.parent(codePath),
        CodePaths.DIRECTORY.withMode(device.has(CODE_PARENT_UNLISTABLE) ? 0771 : 0775));
    files.rename(stage(), codePath);
    return new Renamed(codePath, codePath);
  }

  @Override
  public void protect(Renamed code, int appId) {
    throw new IllegalStateException("Forward-locked code goes into a container");
  }
}
