package dev.pmsim.core.internal.scan;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.installer.InstallerPaths;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.OptionalInt;

/** When packages.xml is lost, the owners of the data directories still tell each app's uid. */
public final class DataOwners {
  private DataOwners() {}

  /** Keeps the uids that own data from being given to other apps. */
  public static void reserve(FileStore files, PackageState state) throws IOException {
    for (FileStat directory : files.entries(InstallerPaths.userDir(0))) {
      if (directory.uid() < Uids.uid(1, 0)) {
        state.appIds().claim(directory.uid());
      }
    }
  }

  static OptionalInt recover(Candidate candidate) {
    FileStat data = candidate.device().files().find(InstallerPaths.dataDir(candidate.name(), 0));
    boolean usable =
        data != null
            && data.uid() >= Uids.FIRST_APPLICATION
            && data.uid() == Uids.appId(data.uid())
            && candidate.state().settingsOf(data.uid()).isEmpty();
    return data != null && usable ? OptionalInt.of(data.uid()) : OptionalInt.empty();
  }
}
