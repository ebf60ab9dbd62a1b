package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERIFICATION_FAILURE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERIFICATION_TIMEOUT;
import static dev.pmsim.platform.internal.Rule.MODERN_FAILURE_MESSAGES;
import static dev.pmsim.platform.internal.Rule.PACKAGE_VERIFICATION;
import static dev.pmsim.platform.internal.Rule.SHORT_VERIFICATION_TIMEOUT;
import static dev.pmsim.platform.internal.Rule.VERIFIER_CAN_BE_OFF;

import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.Broadcaster;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.os.Handler;
import dev.pmsim.core.internal.os.StoredSettings;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Asks the device's verifier, if it has one, and holds the install until it answers. */
public final class Verification {
  private static final String EXTRA = "android.content.pm.extra.VERIFICATION_";
  private static final String APK_TYPE = "application/vnd.android.package-archive";
  private static final String AGENT = "android.permission.PACKAGE_VERIFICATION_AGENT";
  private static final int ALLOW = 1;
  private static final int REJECT = -1;

  private record Asking(int verificationId, String packageName, long versionCode, Intent intent)
      implements PackageVerifier.Request {}

  private record Pending(
      InstallRequest request, Intent intent, Consumer<PackageHandler.Step> resume) {}

  private final DeviceContext device;
  private final Handler handler;
  private final Broadcaster broadcaster;
  private final PermissionChecker permissions;
  private final Supplier<@Nullable PackageVerifier> pluggedIn;
  private final Map<Integer, Pending> pending = new ConcurrentHashMap<>();
  private int nextId;

  public Verification(
      DeviceContext device,
      Handler handler,
      Broadcaster broadcaster,
      PermissionChecker permissions,
      Supplier<@Nullable PackageVerifier> pluggedIn) {
    this.device = device;
    this.handler = handler;
    this.broadcaster = broadcaster;
    this.permissions = permissions;
    this.pluggedIn = pluggedIn;
  }

  /**
   * The package that holds the verifier's permission and listens for its broadcast, if any does.
   */
  public static @Nullable String verifierIn(Platform platform, PackageState state) {
    if (!platform.has(PACKAGE_VERIFICATION)) {
      return null;
    }
    for (LoadedPackage pkg : state.loaded.values()) {
      PackageSetting setting = state.settings.require(pkg.name());
      if (state.grantsOf(setting.appId()).holds(AGENT, 0)
          && setting.user(0).installed()
          && setting
              .user(0)
              .enablement()
              .isApplicationEnabled(pkg.manifest().application().enabled())
          && pkg.manifest().receivers().stream()
              .flatMap(receiver -> receiver.filters().stream())
              .anyMatch(filter -> filter.hasAction(Intent.ACTION_PACKAGE_NEEDS_VERIFICATION))) {
        return pkg.name();
      }
    }
    return null;
  }

  /** Calls {@code resume}, now or later, with a step that throws if the install may not go on. */
  void start(InstallRequest request, StagedPackage staged, Consumer<PackageHandler.Step> resume) {
    PackageVerifier verifier = pluggedIn.get();
    PackageState state = broadcaster.state();
    String verifierPackage = verifierIn(device.platform(), state);
    if ((verifier == null && verifierPackage == null)
        || !isEnabledFor(request, state.lastManifestOf(staged.base().packageName()))) {
      resume.accept(() -> {});
      return;
    }
    request.checklist.begin("verification");
    int id = nextId++;
    ApkLite base = staged.base();
    Intent intent =
        Intent.of(Intent.ACTION_PACKAGE_NEEDS_VERIFICATION)
            .withData(Uri.fromFile(staged.args().stagedCodePath()))
            .withType(APK_TYPE)
            .withPackage(verifierPackage)
            .withFlags(Intent.FLAG_GRANT_READ_URI_PERMISSION)
            .withExtra(EXTRA + "ID", id)
            .withExtra(EXTRA + "INSTALLER_PACKAGE", request.options.installer().orElse(null))
            .withExtra(EXTRA + "INSTALLER_UID", request.caller.uid())
            .withExtra(EXTRA + "PACKAGE_NAME", base.packageName())
            .withExtra(EXTRA + "VERSION_CODE", base.versionCode());
    pending.put(id, new Pending(request, intent, resume));
    long timeout =
        device
            .settings()
            .getLong(
                DeviceSettings.VERIFIER_TIMEOUT,
                device.has(SHORT_VERIFICATION_TIMEOUT) ? 10_000 : 60_000);
    handler.postDelayed(() -> timeOut(id, timeout), timeout);
    broadcaster.send(intent, 0);
    if (verifier != null) {
      answer(id, ask(verifier, new Asking(id, base.packageName(), base.longVersionCode(), intent)));
    }
  }

  public void verifyPendingInstall(
      Caller caller, int verificationId, PackageVerifier.Verdict verdict) {
    device.require(PACKAGE_VERIFICATION, "package verification");
    permissions.enforce(caller, "PACKAGE_VERIFICATION_AGENT");
    handler.post(() -> answer(verificationId, verdict));
  }

  /** Fails the installs that still wait, because the device is going down. */
  public void abandonAll() {
    for (int id : List.copyOf(pending.keySet())) {
      Pending waiting = pending.remove(id);
      if (waiting != null) {
        waiting
            .resume()
            .accept(
                () -> {
                  throw PackageHandler.interrupted("the device was shut down");
                });
      }
    }
  }

  private boolean isEnabledFor(InstallRequest request, @Nullable ParsedPackage installed) {
    StoredSettings settings = device.settings();
    boolean fromAdb = request.caller.isShellOrRoot();
    boolean skipped =
        request.options.has(InstallFlag.SKIP_VERIFICATION)
            && installed != null
            && installed.application().debuggable();
    return device.has(PACKAGE_VERIFICATION)
        && (!device.has(VERIFIER_CAN_BE_OFF)
            || settings.getLong(DeviceSettings.PACKAGE_VERIFIER_ENABLE, 1) == 1)
        && !(fromAdb
            && (skipped || settings.getLong(DeviceSettings.VERIFIER_VERIFY_ADB_INSTALLS, 1) == 0));
  }

  /** A verifier that crashes has not answered. */
  private PackageVerifier.Verdict ask(PackageVerifier verifier, Asking request) {
    try {
      return Objects.requireNonNullElse(
          verifier.verify(request), PackageVerifier.Verdict.NO_ANSWER);
    } catch (RuntimeException | AssertionError e) {
      device.log().callbackFailed("The verifier", e);
      return PackageVerifier.Verdict.NO_ANSWER;
    }
  }

  private void answer(int id, PackageVerifier.Verdict verdict) {
    if (verdict != PackageVerifier.Verdict.NO_ANSWER) {
      conclude(
          id,
          verdict == PackageVerifier.Verdict.ALLOW ? null : INSTALL_FAILED_VERIFICATION_FAILURE,
          Reason.of("the verifier rejected it"));
    }
  }

  private void timeOut(int id, long timeout) {
    Reason reason =
        Reason.of("the verifier did not answer in time").with("milliseconds allowed", timeout);
    if (!device.has(SHORT_VERIFICATION_TIMEOUT)) {
      conclude(id, INSTALL_FAILED_VERIFICATION_TIMEOUT, reason);
    } else {
      boolean allowed =
          device.settings().getLong(DeviceSettings.VERIFIER_DEFAULT_RESPONSE, ALLOW) == ALLOW;
      conclude(id, allowed ? null : INSTALL_FAILED_VERIFICATION_FAILURE, reason);
    }
  }

  private void conclude(int id, @Nullable InstallCode refusal, Reason reason) {
    Pending waiting = pending.remove(id);
    if (waiting == null) {
      return;
    }
    Uri uri = waiting.intent().data();
    waiting
        .resume()
        .accept(
            () -> {
              if (device.has(SHORT_VERIFICATION_TIMEOUT)) {
                broadcaster.send(
                    Intent.of(Intent.ACTION_PACKAGE_VERIFIED)
                        .withData(uri)
                        .withType(APK_TYPE)
                        .withExtra(EXTRA + "ID", id)
                        .withExtra(EXTRA + "RESULT", refusal == null ? ALLOW : REJECT),
                    0);
              }
              if (refusal != null) {
                throw new PackageManagerException(
                    refusal,
                    device.has(MODERN_FAILURE_MESSAGES) ? "Install not allowed for " + uri : "",
                    reason
                        .at(PACKAGE_VERIFICATION.levels())
                        .advise("Have the verifier allow it, or turn verification off."));
              }
              waiting.request().checklist.end();
            });
  }
}
