package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.platform.internal.Rule.MISSING_FILE_IS_INVALID_URI;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the files that an install is to copy. */
final class Sources {
  private Sources() {}

  static List<ApkInput> of(DeviceContext device, InstallRequest.Origin origin)
      throws PackageManagerException, IOException {
    List<ApkInput> apks = new ArrayList<>();
    if (origin instanceof InstallRequest.DeviceFile file) {
      if (!device.files().isFile(file.path())) {
        throw notAFile(device, file.path(), device.files().exists(file.path()));
      }
      apks.add(ApkInput.onDevice(device.files(), file.path()));
    } else if (origin instanceof InstallRequest.HostFiles host) {
      for (Path file : host.files()) {
        if (!Files.isRegularFile(file)) {
          throw notAFile(device, file.toString(), Files.exists(file));
        }
        apks.add(new ApkInput(file, file.toString()));
      }
    }
    return apks;
  }

  /** Names for a stage: each file's own, unless it is unusable or taken. */
  static List<ApkInput> withDistinctNames(List<ApkInput> apks) {
    List<ApkInput> named = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (ApkInput apk : apks) {
      String name = apk.fileName();
      while (!Sessions.isValidName(name)
          || name.endsWith(SessionValidator.REMOVED)
          || !taken.add(name)) {
        name = (taken.size() + named.size()) + "_" + Integer.toHexString(name.hashCode()) + ".apk";
      }
      named.add(new ApkInput(apk.content(), name));
    }
    return named;
  }

  private static PackageManagerException notAFile(
      DeviceContext device, String name, boolean exists) {
    return new PackageManagerException(
        exists || !device.has(MISSING_FILE_IS_INVALID_URI)
            ? INSTALL_FAILED_INVALID_APK
            : INSTALL_FAILED_INVALID_URI,
        "Can't open file: " + name,
        Reason.of(exists ? "is a directory, not an APK" : "there is no such file")
            .with("file", name)
            .advise("Give the path of an APK file."));
  }
}
