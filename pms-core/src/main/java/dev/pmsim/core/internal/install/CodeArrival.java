package dev.pmsim.core.internal.install;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.code.InstallArgs;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.PackageScanner;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.Placement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gives staged code its lasting name and scans it there, for an install or a move. */
final class CodeArrival {
  private final DeviceContext device;
  private final Transaction transaction;

  CodeArrival(DeviceContext device, Transaction transaction) {
    this.device = device;
    this.transaction = transaction;
  }

  PackageSetting renameAndScan(
      Candidate staged, InstallArgs args, Placement placement, Checklist checklist)
      throws PackageManagerException, IOException {
    PackageSetting previous = staged.previous();
    boolean hasCode =
        previous != null
            && (device.files().exists(previous.codePath())
                || Containers.holds(previous.codePath()));
    InstallArgs.Renamed code =
        args.doRename(
            transaction, staged.name(), previous != null && hasCode ? previous.codePath() : null);
    List<String> apks = new ArrayList<>();
    for (String apk : staged.pkg().apks()) {
      apks.add(code.codePath() + apk.substring(staged.location().codePath().length()));
    }
    CodeLocation location =
        new CodeLocation(
            code.codePath(),
            code.resourcePath(),
            CodePaths.nativeLibraryPath(device, staged.name(), code.codePath()),
            staged.location().abis());
    PackageSetting setting =
        new PackageScanner(device, transaction)
            .scanPackageLI(staged.at(location, apks, placement), checklist);
    if (placement.isForwardLocked()) {
      try {
        args.protect(code, setting.appId());
      } catch (InstallerException e) {
        throw PackageManagerException.storage("Couldn't set new package file permissions", e);
      }
    }
    return setting;
  }
}
