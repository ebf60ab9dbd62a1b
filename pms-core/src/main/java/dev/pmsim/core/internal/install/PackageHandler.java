package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INTERNAL_ERROR;
import static dev.pmsim.platform.internal.Rule.SESSION_INSTALLS;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.os.Handler;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.fs.PowerCut;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** The queue of installs. Each step is a message to the package manager's one thread. */
public final class PackageHandler {
  /** Android's messages, in the order that an install sends them. */
  enum Message {
    /** An install has been asked for. */
    INIT_COPY,
    /** On Android, the media container service that copies APKs is now at hand. */
    MCS_BOUND
  }

  /** A step of an install, which may end it by throwing. */
  interface Step {
    void run() throws PackageManagerException, IOException;
  }

  private final DeviceContext device;
  private final Handler handler;
  private final PermissionChecker permissions;
  private final InstallPolicy policy;
  private final InstallParams params;
  private final Verification verification;
  private final PackageInstallation installation;

  public PackageHandler(
      DeviceContext device,
      StateStore store,
      Handler handler,
      PermissionChecker permissions,
      InstallPolicy policy,
      Verification verification,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.handler = handler;
    this.permissions = permissions;
    this.policy = policy;
    this.params = new InstallParams(device, store, policy);
    this.verification = verification;
    this.installation = new PackageInstallation(device, store, broadcasts);
  }

  public void installPackage(
      Caller caller, List<Path> hostFiles, InstallOptions options, InstallObserver observer) {
    if (hostFiles.isEmpty()) {
      throw new IllegalArgumentException("There is no APK to install");
    }
    boolean several = hostFiles.size() > 1 || options.inherits();
    if (several) {
      device.require(SPLITS, "split APKs");
    }
    installPackage(
        caller, new InstallRequest.HostFiles(List.copyOf(hostFiles)), options, several, observer);
  }

  public void installPackage(
      Caller caller, String devicePath, InstallOptions options, InstallObserver observer) {
    installPackage(
        caller, new InstallRequest.DeviceFile(devicePath), options, options.inherits(), observer);
  }

  private void installPackage(
      Caller caller,
      InstallRequest.Origin origin,
      InstallOptions options,
      boolean needsSession,
      InstallObserver observer) {
    permissions.enforce(caller, "INSTALL_PACKAGES");
    InstallOptions admitted =
        policy.admit(caller, options, needsSession || device.has(SESSION_INSTALLS));
    enqueue(new InstallRequest(device.platform(), caller, origin, admitted, observer));
  }

  void enqueue(InstallRequest request) {
    sendMessage(Message.INIT_COPY, request);
  }

  private void sendMessage(Message message, InstallRequest request) {
    post(request, () -> handleMessage(message, request));
  }

  private void handleMessage(Message message, InstallRequest request)
      throws PackageManagerException, IOException {
    switch (message) {
      case INIT_COPY -> sendMessage(Message.MCS_BOUND, request);
      case MCS_BOUND -> {
        StagedPackage staged = params.startCopy(request);
        verification.start(
            request,
            staged,
            verdict -> post(request, () -> processPendingInstall(request, staged, verdict)));
      }
    }
  }

  /**
   * Goes on once the copy is made and any verifier has spoken. {@code verdict} throws a refusal.
   */
  private void processPendingInstall(InstallRequest request, StagedPackage staged, Step verdict)
      throws PackageManagerException, IOException {
    verdict.run();
    finish(request, installation.installPackageLI(request, staged));
  }

  private void post(InstallRequest request, Step step) {
    if (!handler.post(() -> run(request, step))) {
      request.report(request.checklist.failed(interrupted("the device was shut down")));
    }
  }

  /** Whatever goes wrong, the observer hears of it exactly once. */
  private void run(InstallRequest request, Step step) {
    try {
      try {
        step.run();
      } catch (PackageManagerException e) {
        finish(request, request.checklist.failed(e));
      } catch (IOException | UncheckedIOException e) {
        finish(
            request,
            request.checklist.failed(PackageManagerException.storage("Failed to write", e)));
      }
    } catch (PowerCut e) {
      tell(request, request.checklist.failed(interrupted("the power was cut")));
    } catch (RuntimeException | Error e) {
      device.log().print('E', "PackageManager", "Install failed unexpectedly: " + e);
      tell(request, request.checklist.failed(interrupted(e.toString())));
      request.cleanUp();
    }
  }

  private void finish(InstallRequest request, InstallResult result) {
    request.cleanUp();
    String name = result.packageName().orElse("a package");
    device
        .log()
        .print(
            result.succeeded() ? 'I' : 'W', "PackageManager", "Install of " + name + ": " + result);
    tell(request, result);
  }

  private void tell(InstallRequest request, InstallResult result) {
    try {
      request.report(result);
    } catch (RuntimeException | AssertionError e) {
      device.log().callbackFailed("An install observer", e);
    }
  }

  static PackageManagerException interrupted(String why) {
    return new PackageManagerException(INSTALL_FAILED_INTERNAL_ERROR, why, Reason.of(why));
  }
}
