package dev.pmsim.core.internal.code;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.fs.internal.DevicePaths;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Code as one file in /data/app, or if forward-locked in /data/app-private. */
final class FileInstallArgs extends InstallArgs {
  FileInstallArgs(DeviceContext device, int id, Placement placement) {
    super(device, directory(placement) + "/vmdl" + id + ".tmp", placement);
  }

  @Override
  public void copyApk(List<ApkInput> apks) throws IOException {
    copy(apks.get(0), stage(), CodePaths.FILE.withMode(0600));
  }

  @Override
  @Nullable String stagedLibraryPath() {
    return null;
  }

  @Override
  public Renamed doRename(Transaction transaction, String packageName, @Nullable String oldCodePath)
      throws IOException {
    String name = CodePaths.alternateName(packageName, oldCodePath);
    String codePath = directory(placement()) + "/" + name + ".apk";
    transaction.trash().keep(codePath, "was in the way of an install");
    transaction.onRollback(Chore.delete(codePath));
    files.rename(stage(), codePath);
    if (!placement().isForwardLocked()) {
      files.chmod(codePath, CodePaths.FILE.mode());
      return new Renamed(codePath, codePath);
    }
    String resourcePath = CodePaths.APP + "/" + name + ".zip";
    transaction.onRollback(Chore.delete(resourcePath));
    PublicResources.extract(files, codePath, resourcePath);
    return new Renamed(codePath, resourcePath);
  }

  @Override
  public void protect(Renamed code, int appId) throws InstallerException {
    String file = DevicePaths.name(code.codePath());
    device.installer().protect(file.substring(0, file.length() - ".apk".length()), appId);
  }

  private static String directory(Placement placement) {
    return placement.isForwardLocked() ? CodePaths.APP_PRIVATE : CodePaths.APP;
  }
}
