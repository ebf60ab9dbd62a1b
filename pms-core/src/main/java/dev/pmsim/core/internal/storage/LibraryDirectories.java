package dev.pmsim.core.internal.storage;

import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.AbiSelector;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.InstructionSets;
import dev.pmsim.core.internal.code.NativeLibraries;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.installer.InstallerPaths;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Keeps the native libraries that lie outside a package's code, and the {@code lib} link in its
 * data directory, in step with the code. As on Android, a failure here is only logged.
 */
public final class LibraryDirectories {
  private final DeviceContext device;
  private final FileStore files;

  public LibraryDirectories(DeviceContext device) {
    this.device = device;
    this.files = device.files();
  }

  public void update(PackageState state, PackageSetting setting, LoadedPackage pkg) {
    String libraries = setting.code().location().nativeLibraryPath();
    if (libraries == null
        || setting.uidError()
        || pkg.name().equals(PackageState.PLATFORM_PACKAGE)) {
      return;
    }
    try {
      boolean inDataDir = libraries.equals(InstallerPaths.dataDir(pkg.name(), 0) + "/lib");
      FileStat found = files.findNoFollow(libraries);
      if (inDataDir && found != null && found.isSymlink()) {
        device.installer().unlinkLib(pkg.name(), 0);
      }
      if (inDataDir || libraries.startsWith(CodePaths.APP_LIB + "/")) {
        unpack(setting, pkg, libraries);
      }
      if (!inDataDir) {
        for (int userId : state.usersOf(setting)) {
          link(setting, libraries, userId);
        }
      }
    } catch (IOException | InstallerException e) {
      device
          .log()
          .warn("Unable to set up native libraries of " + pkg.name() + ": " + e.getMessage());
    }
  }

  private void unpack(PackageSetting setting, LoadedPackage pkg, String directory)
      throws IOException {
    // A system app's libraries are in the image already, so any here are a removed update's.
    boolean inImage = files.mounts().isReadOnly(setting.codePath());
    if (inImage && !files.exists(directory)) {
      return;
    }
    List<ApkInput> apks = inImage ? List.of() : ApkInput.onDevice(files, pkg.apks());
    NativeLibraries libraries =
        new NativeLibraries(device, apks, pkg.manifest().application().debuggable());
    CodeLocation.Abis abis =
        new AbiSelector(device).select(libraries.abis(), AbiSelector.Wishes.of(pkg.manifest()));
    libraries.unpack(abis, directory);
  }

  private void link(PackageSetting setting, String libraries, int userId)
      throws InstallerException {
    String target = libraries;
    if (device.has(CLUSTER_LAYOUT)) {
      // The link is for old 32-bit apps, which look for their libraries in their data directory.
      String abi = setting.code().location().abis().primary();
      if (abi == null || InstructionSets.is64Bit(abi)) {
        return;
      }
      target = NativeLibraries.directoryFor(device.platform(), libraries, abi);
    }
    FileStat link = files.findNoFollow(InstallerPaths.dataDir(setting.name(), userId) + "/lib");
    if (link == null || !link.linkTarget().equals(Optional.of(target))) {
      device.installer().linkLib(setting.name(), userId, target);
    }
  }
}
