package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;
import static dev.pmsim.platform.internal.Rule.EXTRACT_NATIVE_LIBS;
import static dev.pmsim.platform.internal.Rule.MODERN_FAILURE_MESSAGES;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.parser.internal.NativeLibrary;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Unpacks the native libraries of one package's APKs. */
public final class NativeLibraries {
  private static final int PAGE_SIZE = 4096;
  private static final Ownership LIBRARY = CodePaths.FILE.withMode(0755);

  private interface Visitor {
    void visit(ApkFile apk, NativeLibrary library) throws IOException;
  }

  private final DeviceContext device;
  private final FileStore files;
  private final List<ApkInput> apks;
  private final boolean debuggable;

  /** A debuggable app's libraries may have any name, so that it can bring gdbserver. */
  public NativeLibraries(DeviceContext device, List<ApkInput> apks, boolean debuggable) {
    this.device = device;
    this.files = device.files();
    this.apks = apks;
    this.debuggable = debuggable;
  }

  /** The ABIs that the APKs have any library for, sorted. */
  public Set<String> abis() throws IOException {
    Set<String> abis = new TreeSet<>();
    forEach(abi -> true, (apk, library) -> abis.add(library.abi()));
    return abis;
  }

  /** Makes the directory hold the libraries of these ABIs, writing only those that differ. */
  public void unpack(CodeLocation.Abis abis, String directory) throws IOException {
    files.mkdirs(directory, CodePaths.DIRECTORY);
    Set<String> wanted = new HashSet<>();
    forEachOf(
        abis,
        (apk, library) -> {
          String parent = directoryFor(device.platform(), directory, library.abi());
          String target = DevicePaths.child(parent, library.fileName());
          wanted.add(target);
          if (!isUnpacked(apk, library, target)) {
            files.mkdirs(parent, CodePaths.DIRECTORY);
            try (InputStream in = apk.open(library);
                OutputStream out = files.openWrite(target, LIBRARY)) {
              Streams.copy(in, out, library.size());
            }
          }
        });
    for (FileStat entry : files.entries(directory)) {
      String path = DevicePaths.child(directory, entry.name());
      if (entry.isFile() && !entry.isForeign() && !wanted.contains(path)) {
        files.delete(path);
      }
    }
  }

  /**
   * Checks that the libraries can be mapped straight from the APK, as they will not be unpacked.
   */
  public void requireMappable(CodeLocation.Abis abis) throws IOException, PackageManagerException {
    List<NativeLibrary> unfit = new ArrayList<>();
    forEachOf(
        abis,
        (apk, library) -> {
          if (!library.isStored() || !library.isAligned(PAGE_SIZE)) {
            unfit.add(library);
          }
        });
    if (!unfit.isEmpty()) {
      NativeLibrary library = unfit.get(0);
      throw failure(
          device,
          INSTALL_FAILED_INVALID_APK,
          Reason.of("has extractNativeLibs=false, but a library cannot be used in place")
              .with("library", "lib/" + library.abi() + "/" + library.fileName())
              .with("fault", library.isStored() ? "not aligned to 4096 bytes" : "compressed")
              .at(EXTRACT_NATIVE_LIBS.levels())
              .advise("Store the libraries uncompressed and run zipalign -p 4 before signing."));
    }
  }

  /** Where one ABI's libraries go below a package's library directory. */
  public static String directoryFor(Platform platform, String libraryPath, String abi) {
    boolean perIsa = platform.has(CLUSTER_LAYOUT) && libraryPath.endsWith("/lib");
    return perIsa ? libraryPath + "/" + InstructionSets.of(abi) : libraryPath;
  }

  static PackageManagerException failure(DeviceContext device, InstallCode code, Reason reason) {
    // Android 14 puts the code's name in the message as well as before it.
    String name = device.has(MODERN_FAILURE_MESSAGES) ? code + ": " : "";
    return new PackageManagerException(
        code, name + "Failed to extract native libraries, res=" + code.number(), reason);
  }

  private void forEachOf(CodeLocation.Abis abis, Visitor visitor) throws IOException {
    if (abis.primary() != null || abis.secondary() != null) {
      forEach(abi -> abi.equals(abis.primary()) || abi.equals(abis.secondary()), visitor);
    }
  }

  private boolean isUnpacked(ApkFile apk, NativeLibrary library, String target) throws IOException {
    FileStat found = files.find(target);
    if (found == null || found.size() != library.size()) {
      return false;
    }
    try (InputStream packed = apk.open(library);
        InputStream unpacked = files.openRead(target)) {
      return Streams.haveSameContent(packed, unpacked);
    }
  }

  private void forEach(Predicate<String> ofAbi, Visitor visitor) throws IOException {
    String question = "has native libraries, debuggable " + debuggable;
    for (ApkInput input : apks) {
      if (Boolean.FALSE.equals(input.notes().find(question, Boolean.class))) {
        continue;
      }
      try (ApkFile apk = ApkFile.open(input.content())) {
        Map<String, List<NativeLibrary>> byAbi = apk.nativeLibraries(debuggable);
        input.notes().put(question, !byAbi.isEmpty());
        for (List<NativeLibrary> libraries : byAbi.values()) {
          for (NativeLibrary library : libraries) {
            if (ofAbi.test(library.abi())) {
              visitor.visit(apk, library);
            }
          }
        }
      }
    }
  }
}
