package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static dev.pmsim.platform.internal.Rule.EMPTY_SESSION_NAMED;
import static dev.pmsim.platform.internal.Rule.INHERITED_BASE_CHECKED_FIRST;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.ClusterInstallArgs;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.Reason;
import dev.pmsim.signing.SigningDetails;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a stage holds one package, completes it from the installed one, and names its files.
 */
final class SessionValidator {
  /** Ends the name of the marker that takes a split out of an inherited package. */
  static final String REMOVED = ".removed";

  /** What a valid stage holds. {@code apks} starts with the base. */
  record Contents(List<ApkLite> apks, List<ApkInput> files, SigningDetails signing) {
    ApkLite base() {
      return apks.get(0);
    }
  }

  private final DeviceContext device;
  private final FileStore files;
  private final PackageState state;
  private final InstallOptions options;
  private final Checklist checklist;
  private final int sessionId;
  private final String stage;

  /** By split name; the base's is empty. */
  private final SortedMap<String, ApkLite> splits = new TreeMap<>();

  private final Map<String, String> targetNames = new LinkedHashMap<>();
  private @Nullable ApkLite first;
  private SigningDetails signing = SigningDetails.UNKNOWN;

  SessionValidator(
      DeviceContext device,
      PackageState state,
      InstallRequest request,
      int sessionId,
      String stage) {
    this.device = device;
    this.files = device.files();
    this.state = state;
    this.options = request.options;
    this.checklist = request.checklist;
    this.sessionId = sessionId;
    this.stage = stage;
  }

  Contents validateInstall() throws PackageManagerException, IOException {
    checklist.begin("splits");
    if (options.inherits() && device.has(INHERITED_BASE_CHECKED_FIRST)) {
      inheritedPackage();
    }
    List<String> removed = new ArrayList<>();
    for (String name : files.list(stage)) {
      if (name.endsWith(REMOVED)) {
        removed.add(name.substring(0, name.length() - REMOVED.length()));
        files.delete(DevicePaths.child(stage, name));
      } else {
        add(ApkInput.onDevice(files, DevicePaths.child(stage, name)));
      }
    }
    checklist.begin("splits");
    if (splits.isEmpty() && removed.isEmpty()) {
      String message =
          device.has(EMPTY_SESSION_NAMED)
              ? "Session: " + sessionId + ". No packages staged in " + stage
              : "No packages staged";
      throw invalid(
          message, "no APK was written to the session", "Write the APKs before committing.");
    }
    renameFiles();
    if (options.inherits()) {
      inherit(removed);
    } else if (!splits.containsKey("")) {
      throw invalid(
          "Full install must include a base package",
          "has splits but no base APK",
          "Install the base with its splits.");
    }
    checklist.end();
    List<ApkLite> apks = List.copyOf(splits.values());
    checklist.run(List.of(new RequiredSplitCheck()), apks);
    return new Contents(apks, device.reader().apksAt(stage), signing);
  }

  private void add(ApkInput apk) throws PackageManagerException {
    ApkLite lite;
    try {
      lite = checklist.step("light parse", () -> device.reader().parseApkLite(apk));
    } catch (PackageManagerException e) {
      if (e.code() != INSTALL_PARSE_FAILED_NOT_APK
          && e.code() != INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION) {
        // Android looks at the certificates between opening the manifest and reading it.
        certificatesOf(apk);
        checklist.begin("light parse");
      }
      throw e;
    }
    checklist.about(lite.packageName());
    SigningDetails signer = certificatesOf(apk);
    checklist.begin("splits");
    if (splits.put(Objects.requireNonNullElse(lite.splitName(), ""), lite) != null) {
      throw invalid(
          "Split " + lite.splitName() + " was defined multiple times",
          lite.splitName() == null
              ? "has two base APKs"
              : "has split " + lite.splitName() + " twice",
          "Install one package at a time, with each split once.");
    }
    requireConsistent(apk.name(), lite, signer);
    String target = fileNameOf(lite);
    if (!Sessions.isValidName(target)) {
      throw invalid(
          "Invalid filename: " + target,
          "has a split whose name is no file name",
          "Rename the split.");
    }
    targetNames.put(apk.fileName(), target);
  }

  private SigningDetails certificatesOf(ApkInput apk) throws PackageManagerException {
    return checklist.step("certificates", () -> device.reader().collectCertificates(apk, false));
  }

  private void requireConsistent(String tag, ApkLite apk, SigningDetails signer)
      throws PackageManagerException {
    if (first == null) {
      first = apk;
      signing = signer;
    }
    String advice = "Take the base and its splits from one build.";
    String expected = options.packageName().orElse(apk.packageName());
    if (!apk.packageName().equals(first.packageName())) {
      throw invalid(
          tag + " package " + apk.packageName() + " inconsistent with " + first.packageName(),
          "its APKs are of different packages",
          advice);
    }
    if (!apk.packageName().equals(expected)) {
      throw invalid(
          tag + " specified package " + expected + " inconsistent with " + apk.packageName(),
          "is not the package that the session is for",
          "Name the package that the APK holds.");
    }
    if (apk.longVersionCode() != first.longVersionCode()) {
      throw invalid(
          tag
              + " version code "
              + apk.longVersionCode()
              + " inconsistent with "
              + first.longVersionCode(),
          "its APKs have different version codes",
          advice);
    }
    if (!signer.signaturesMatchExactly(signing)) {
      throw invalid(
          tag + " signatures are inconsistent", "its APKs have different signers", advice);
    }
  }

  /** In two passes, because one file may have been written under the name that another gets. */
  private void renameFiles() throws IOException {
    Map<String, String> waiting = new LinkedHashMap<>();
    for (Map.Entry<String, String> file : targetNames.entrySet()) {
      String target = DevicePaths.child(stage, file.getValue());
      if (!file.getKey().equals(file.getValue())) {
        String next = files.exists(target) ? target + REMOVED : target;
        files.rename(DevicePaths.child(stage, file.getKey()), next);
        waiting.put(next, target);
      }
    }
    for (Map.Entry<String, String> file : waiting.entrySet()) {
      if (!file.getKey().equals(file.getValue())) {
        files.rename(file.getKey(), file.getValue());
      }
    }
  }

  private void inherit(List<String> removed) throws PackageManagerException, IOException {
    LoadedPackage installed = inheritedPackage();
    String name = installed.name();
    for (String split : removed) {
      if (!installed.manifest().splitNames().contains(split)) {
        throw invalid(
            "Split not found: " + split,
            "removes a split that is not installed",
            "See pm path " + name + ".");
      }
    }
    for (ApkInput apk : ApkInput.onDevice(files, installed.apks())) {
      ApkLite lite = checklist.step("light parse", () -> device.reader().parseApkLite(apk));
      checklist.begin("splits");
      String split = Objects.requireNonNullElse(lite.splitName(), "");
      if (split.isEmpty()) {
        requireConsistent("Existing base", lite, state.settings.require(name).signing());
      }
      if (!removed.contains(split) && splits.putIfAbsent(split, lite) == null) {
        files.copy(apk.name(), DevicePaths.child(stage, fileNameOf(lite)), CodePaths.FILE);
      }
    }
  }

  private LoadedPackage inheritedPackage() throws PackageManagerException {
    String name = options.packageName().orElseThrow();
    checklist.about(name);
    LoadedPackage installed = state.loaded.get(name);
    if (installed == null) {
      throw invalid(
          "Missing existing base package"
              + (device.has(INHERITED_BASE_CHECKED_FIRST) ? "" : " for " + name),
          "adds to a package that is not installed",
          "Install the base first.");
    }
    return installed;
  }

  private static String fileNameOf(ApkLite apk) {
    return apk.splitName() == null ? ClusterInstallArgs.BASE : "split_" + apk.splitName() + ".apk";
  }

  private static PackageManagerException invalid(String message, String summary, String advice) {
    return new PackageManagerException(
        INSTALL_FAILED_INVALID_APK,
        message,
        Reason.of(summary).with("found", message).at(SPLITS.levels()).advise(advice));
  }
}
