package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;
import static dev.pmsim.platform.internal.Rule.EXTRACT_NATIVE_LIBS;
import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK_IN_CONTAINER;

import dev.pmsim.core.Storage;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.internal.ApkLite;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An install's copy of the code: first under a temporary name, then in its place. */
public abstract class InstallArgs {
  final DeviceContext device;
  final FileStore files;
  private final String stage;
  private final Placement placement;

  InstallArgs(DeviceContext device, String stage, Placement placement) {
    this.device = device;
    this.files = device.files();
    this.stage = stage;
    this.placement = placement;
  }

  /** Returns the level's way of keeping code on this volume. Nothing is on disk yet. */
  public static InstallArgs create(
      DeviceContext device, Storage.Volume volume, boolean forwardLocked) {
    int id = CodePaths.newStageId(device);
    boolean external = volume == Storage.Volume.SD_CARD;
    if (external || (forwardLocked && device.has(FORWARD_LOCK_IN_CONTAINER))) {
      return new AsecInstallArgs(device, id, Placement.installed(external, forwardLocked));
    }
    return device.has(CLUSTER_LAYOUT)
        ? ofStage(device, CodePaths.stageOf(id))
        : new FileInstallArgs(device, id, Placement.installed(false, forwardLocked));
  }

  /** Takes over a session's staging directory. */
  public static InstallArgs ofStage(DeviceContext device, String directory) {
    return new ClusterInstallArgs(device, directory);
  }

  /** The temporary file or directory. */
  public final String stage() {
    return stage;
  }

  public final Placement placement() {
    return placement;
  }

  /** Copies APKs in. The first is the base; the others keep their names. */
  public abstract void copyApk(List<ApkInput> apks) throws IOException;

  /** The temporary APK, or the directory of them. */
  public String stagedCodePath() {
    return stage;
  }

  /** The directory that native libraries are staged in, or null if they live elsewhere. */
  @Nullable String stagedLibraryPath() {
    return stage + "/lib";
  }

  /** Chooses the ABIs, and unpacks their libraries beside the code if that is where they live. */
  public final CodeLocation.Abis extractNativeLibraries(ApkLite base, @Nullable String abiOverride)
      throws PackageManagerException, IOException {
    String directory = stagedLibraryPath();
    if (directory == null) {
      return CodeLocation.Abis.NONE;
    }
    NativeLibraries libraries =
        new NativeLibraries(device, device.reader().apksAt(stagedCodePath()), base.debuggable());
    CodeLocation.Abis abis =
        new AbiSelector(device).require(libraries.abis(), AbiSelector.Wishes.of(base, abiOverride));
    if (base.extractNativeLibs() || !device.has(EXTRACT_NATIVE_LIBS)) {
      libraries.unpack(abis, directory);
    } else {
      libraries.requireMappable(abis);
    }
    return device.has(CLUSTER_LAYOUT) ? abis : CodeLocation.Abis.NONE;
  }

  /** Gives the code its lasting name, and returns its code path and its resource path. */
  public abstract Renamed doRename(
      Transaction transaction, String packageName, @Nullable String oldCodePath) throws IOException;

  /** Keeps a forward-locked app's code from other apps, once its uid is known. */
  public abstract void protect(Renamed code, int appId) throws IOException, InstallerException;

  /** Deletes whatever is left under the temporary name. */
  public final void cleanUp() {
    // The second try gets past a fault that passes; after that, the next boot sweeps it up.
    for (int tries = 0; tries < 2 && files.exists(stage); tries++) {
      try {
        files.deleteTree(stage);
      } catch (IOException e) {
        device.log().warn("Could not delete " + stage + ": " + e.getMessage());
      }
    }
  }

  /** Where {@link #doRename} put the code. */
  public record Renamed(String codePath, String resourcePath) {}

  final void copy(ApkInput apk, String target, Ownership ownership) throws IOException {
    files.copyIn(apk.content(), target, ownership);
  }

  final void copyInto(String directory, String baseName, List<ApkInput> apks) throws IOException {
    for (int i = 0; i < apks.size(); i++) {
      String name = i == 0 ? baseName : apks.get(i).fileName();
      copy(apks.get(i), DevicePaths.child(directory, name), CodePaths.FILE);
    }
  }
}
