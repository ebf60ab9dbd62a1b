package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.internal.Rule.SESSION_INSTALLS;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.Storage;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.InstallArgs;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkLite;
import java.io.IOException;
import java.util.List;

/** The first half of an install: getting the APKs onto the device, under a temporary name. */
final class InstallParams {
  private final DeviceContext device;
  private final StateStore store;
  private final InstallPolicy policy;
  private final LocationPolicy locations;

  InstallParams(DeviceContext device, StateStore store, InstallPolicy policy) {
    this.device = device;
    this.store = store;
    this.policy = policy;
    this.locations = new LocationPolicy(device, store);
  }

  StagedPackage startCopy(InstallRequest request) throws PackageManagerException, IOException {
    if (request.origin instanceof InstallRequest.Stage stage) {
      InstallArgs args = InstallArgs.ofStage(device, stage.directory());
      request.own(args);
      return commitSession(request, stage.sessionId(), args);
    }
    request.checklist.begin("user");
    policy.requireUser(request.options);
    request.checklist.end();
    request.checklist.begin("location");
    locations.requireConsistent(request.options);
    request.checklist.begin("file");
    List<ApkInput> apks = Sources.of(device, request.origin);
    request.checklist.end();
    boolean session = device.has(SESSION_INSTALLS) || apks.size() > 1 || request.options.inherits();
    return session ? copyThroughSession(request, apks) : copyFile(request, apks.get(0));
  }

  /** The way before sessions: a light parse chooses the volume, and the file is copied there. */
  private StagedPackage copyFile(InstallRequest request, ApkInput apk)
      throws PackageManagerException, IOException {
    Checklist checklist = request.checklist;
    ApkLite lite = checklist.step("light parse", () -> parseMinimally(apk));
    checklist.about(lite.packageName());
    long size = ApkInput.totalSize(List.of(apk));
    Storage.Volume volume =
        checklist.step("space", () -> locations.choose(request.options, lite, size));
    checklist.run(List.of(new DowngradeCheck(device, store.current(), request)), List.of(lite));
    InstallArgs args = copyTo(request, volume, List.of(apk));
    return new StagedPackage(args, lite, extractNativeLibraries(request, args, lite), null);
  }

  /** What {@code adb install} does from Android 7: create a session, write to it, commit it. */
  private StagedPackage copyThroughSession(InstallRequest request, List<ApkInput> apks)
      throws PackageManagerException, IOException {
    long size = ApkInput.totalSize(apks);
    request.checklist.step("space", () -> locations.requireSpace(Storage.Volume.INTERNAL, size));
    int sessionId = CodePaths.newStageId(device);
    InstallArgs args = InstallArgs.ofStage(device, CodePaths.stageOf(sessionId));
    request.own(args);
    args.copyApk(Sources.withDistinctNames(apks));
    return commitSession(request, sessionId, args);
  }

  private StagedPackage commitSession(InstallRequest request, int sessionId, InstallArgs stage)
      throws PackageManagerException, IOException {
    request.checklist.begin("user");
    policy.requireUser(request.options);
    request.checklist.end();
    SessionValidator.Contents contents =
        new SessionValidator(device, store.current(), request, sessionId, stage.stage())
            .validateInstall();
    InstallArgs args = stage;
    InstallOptions options = request.options;
    if (options.has(InstallFlag.EXTERNAL) || options.has(InstallFlag.FORWARD_LOCK)) {
      List<ApkInput> apks =
          request.checklist.step("splits", () -> device.reader().baseFirst(contents.files()));
      Storage.Volume volume =
          options.has(InstallFlag.EXTERNAL) ? Storage.Volume.SD_CARD : Storage.Volume.INTERNAL;
      long size = ApkInput.totalSize(apks);
      request.checklist.step("space", () -> locations.requireSpace(volume, size));
      args = copyTo(request, volume, apks);
    }
    CodeLocation.Abis abis = extractNativeLibraries(request, args, contents.base());
    request.checklist.run(
        List.of(new DowngradeCheck(device, store.current(), request)), contents.apks());
    return new StagedPackage(args, contents.base(), abis, contents.signing());
  }

  private InstallArgs copyTo(InstallRequest request, Storage.Volume volume, List<ApkInput> apks)
      throws IOException {
    InstallArgs args =
        InstallArgs.create(device, volume, request.options.has(InstallFlag.FORWARD_LOCK));
    try {
      args.copyApk(apks);
    } finally {
      request.own(args);
    }
    return args;
  }

  private CodeLocation.Abis extractNativeLibraries(
      InstallRequest request, InstallArgs args, ApkLite base)
      throws PackageManagerException, IOException {
    request.checklist.begin("native libraries");
    CodeLocation.Abis abis = args.extractNativeLibraries(base, request.options.abi().orElse(null));
    request.checklist.end();
    return abis;
  }

  /** Whatever the light parse finds wrong, these levels have one code for it. */
  private ApkLite parseMinimally(ApkInput apk) throws PackageManagerException {
    try {
      return device.reader().parseApkLite(apk);
    } catch (PackageParserException e) {
      throw new PackageManagerException(INSTALL_FAILED_INVALID_APK, e.getMessage(), e.reason());
    }
  }
}
