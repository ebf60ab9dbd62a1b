package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DEXOPT;
import static dev.pmsim.platform.internal.Rule.BOOT_REPEATS_DEXOPT;
import static dev.pmsim.platform.internal.Rule.DEXOPT_CAN_FAIL_INSTALL;
import static dev.pmsim.platform.internal.Rule.DEXOPT_NEEDS_DEX;
import static dev.pmsim.platform.internal.Rule.DEXOPT_SKIPS_DEBUGGABLE;
import static dev.pmsim.platform.internal.Rule.OAT_BESIDE_CODE;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.Split;
import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which APKs need dexopt and where the result goes, and has installd do it. */
public final class DexOptimizer {
  private final DeviceContext device;

  public DexOptimizer(DeviceContext device) {
    this.device = device;
  }

  /**
   * Compiles what needs it.
   *
   * @param changed whether the code is new to the device; if not, only what is missing is made
   * @param undo where to record how to take back what lies outside the code directory, or null
   */
  public void performDexOpt(
      PackageSetting setting, LoadedPackage pkg, boolean changed, @Nullable Transaction undo)
      throws PackageManagerException, IOException {
    boolean fatal = device.has(DEXOPT_CAN_FAIL_INSTALL);
    boolean debuggable = pkg.manifest().application().debuggable();
    if ((!changed && !device.has(BOOT_REPEATS_DEXOPT))
        || (debuggable && device.has(DEXOPT_SKIPS_DEBUGGABLE))) {
      return;
    }
    String oatDir = oatDirOf(setting.codePath());
    for (String apk : apksWithCode(pkg)) {
      for (String isa : InstructionSets.of(device, setting.code().location().abis())) {
        if (!isNeeded(apk, isa, oatDir, changed)) {
          continue;
        }
        if (undo != null && oatDir == null) {
          undo.onRollback(Chore.removeDex(apk, isa));
        }
        try {
          boolean isPublic = !setting.code().isForwardLocked();
          device
              .installer()
              .dexopt(apk, setting.appId(), isPublic, setting.name(), isa, oatDir, debuggable);
        } catch (InstallerException e) {
          device.log().warn("Dexopt failed for " + apk + ": " + e.getMessage());
          if (fatal) {
            throw failure(setting, apk, e);
          }
        }
      }
    }
  }

  /** The APKs that claim to hold code, the base first. */
  public static List<String> apksWithCode(LoadedPackage pkg) {
    List<String> apks = new ArrayList<>();
    if (pkg.manifest().application().hasCode()) {
      apks.add(pkg.baseApk());
    }
    List<Split> splits = pkg.manifest().splits();
    for (int i = 0; i < splits.size(); i++) {
      if (splits.get(i).hasCode()) {
        apks.add(pkg.apks().get(i + 1));
      }
    }
    return apks;
  }

  public static boolean hasDex(FileStore files, String apk) throws IOException {
    return files
        .notesOn(apk)
        .answer(
            "has classes.dex",
            Boolean.class,
            () -> {
              try (ApkFile file = ApkFile.open(files.contentOf(apk))) {
                return file.hasClassesDex();
              }
            });
  }

  private boolean isNeeded(String apk, String isa, @Nullable String oatDir, boolean changed)
      throws IOException {
    FileStore files = device.files();
    FileStat compiled = files.find(device.installer().paths().compiledFile(apk, isa, oatDir));
    if (!changed && compiled != null && compiled.size() > 0) {
      return false;
    }
    // An image may bring its apps compiled, and then often strips their classes.dex.
    String stem = apk.substring(0, apk.length() - ".apk".length());
    String besideForIsa = DevicePaths.parent(apk) + "/" + isa + "/" + DevicePaths.name(stem);
    if (files.exists(stem + ".odex") || files.exists(besideForIsa + ".odex")) {
      return false;
    }
    return device.has(DEXOPT_NEEDS_DEX) || hasDex(files, apk);
  }

  private @Nullable String oatDirOf(String codePath) {
    boolean writable = codePath.startsWith(CodePaths.APP + "/");
    return device.has(OAT_BESIDE_CODE) && writable && device.files().isDirectory(codePath)
        ? codePath + "/oat"
        : null;
  }

  private PackageManagerException failure(PackageSetting setting, String apk, InstallerException e)
      throws IOException {
    boolean hasDex = hasDex(device.files(), apk);
    return new PackageManagerException(
        INSTALL_FAILED_DEXOPT,
        "Dexopt failed for " + setting.codePath(),
        Reason.of(hasDex ? "its code could not be optimised" : "has no classes.dex")
            .with("installd", e.getMessage())
            .at((hasDex ? DEXOPT_CAN_FAIL_INSTALL : DEXOPT_NEEDS_DEX).levels())
            .advise("Package a valid classes.dex, or set android:hasCode=\"false\"."));
  }
}
