package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_CPU_ABI_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES;
import static dev.pmsim.platform.internal.Rule.INSTALLER_EXPLAINS_FAILURE;
import static dev.pmsim.platform.internal.Rule.INSTALLER_IGNORES_INSTALLER_NAME;
import static dev.pmsim.platform.internal.Rule.INSTALLER_RETURNS_STATUS;
import static dev.pmsim.platform.internal.Rule.INSTALLER_TRUSTS_PER_SOURCE;
import static dev.pmsim.platform.internal.Rule.INSTALLER_USES_SESSION;
import static dev.pmsim.platform.internal.Rule.INSTALLER_VETS_CALLER_FIRST;
import static dev.pmsim.platform.internal.Rule.STOPPED_STATE;

import dev.pmsim.content.Intent;
import dev.pmsim.core.ApkSource;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** From the Install button to the last screen. */
final class InstallAppProgress {
  private static final String OWN_PACKAGE = "com.android.packageinstaller";
  private static final String MANAGE_STORAGE = "android.intent.action.MANAGE_PACKAGE_STORAGE";

  private final Launch launch;
  private final Candidate candidate;

  InstallAppProgress(Launch launch, Candidate candidate) {
    this.launch = launch;
    this.candidate = candidate;
  }

  Step start() {
    if (candidate.origin() instanceof Candidate.InSession session) {
      if (InstallStart.waitingSession(launch, session.sessionId()) != null) {
        launch.pm().getPackageInstaller().setPermissionsResult(session.sessionId(), true);
      }
      return Step.closed();
    }
    CompletableFuture<InstallResult> result = new CompletableFuture<>();
    if (candidate.origin() instanceof Candidate.InFile file) {
      install(file, result::complete);
    } else {
      result.complete(launch.pm().installExistingPackage(candidate.packageName()));
    }
    return Step.about(candidate.app(), Kind.INSTALLING, launch.say(Text.INSTALLING))
        .until(result.thenApply(this::onInstalled));
  }

  private void install(Candidate.InFile file, InstallObserver observer) {
    PackageManager pm = launch.pm();
    InstallOptions options =
        InstallOptions.of().forUser(launch.userId()).withManifestDigest(file.manifestDigest());
    if (pm.getPackageInfo(candidate.packageName(), QueryFlag.MATCH_UNINSTALLED_PACKAGES)
        .isPresent()) {
      launch.log('W', "Replacing package:" + candidate.packageName());
      options = options.with(InstallFlag.REPLACE);
    }
    String installer = installerName();
    if (installer != null) {
      options = options.withInstaller(installer);
    }
    if (file.devicePath() != null) {
      pm.installPackage(file.devicePath(), options, observer);
    } else {
      pm.installPackage(ApkSource.of(file.apk().content()), options, observer);
    }
  }

  private @Nullable String installerName() {
    if (launch.intent().extras().get(Intent.EXTRA_INSTALLER_PACKAGE_NAME) instanceof String name
        && !launch.has(INSTALLER_IGNORES_INSTALLER_NAME)
        && (!launch.has(INSTALLER_VETS_CALLER_FIRST)
            || name.equals(launch.caller())
            || launch.callerHolds(SourceGate.INSTALL_PACKAGES))) {
      return name;
    }
    return launch.has(INSTALLER_USES_SESSION) ? OWN_PACKAGE : null;
  }

  private Step onInstalled(InstallResult result) {
    InstallCode code = result.code();
    SessionStatus status = SessionStatus.of(code);
    Step next;
    if (launch.asks(Intent.EXTRA_RETURN_RESULT)) {
      int number = launch.has(INSTALLER_RETURNS_STATUS) ? status.number() : code.number();
      next = Step.closed().returning(Step.Result.of(result.succeeded(), number));
    } else if (result.succeeded()) {
      next = installed();
    } else if (launch.has(INSTALLER_USES_SESSION)
        ? status == SessionStatus.FAILURE_STORAGE
        : code == INSTALL_FAILED_INSUFFICIENT_STORAGE) {
      next = outOfSpace();
    } else {
      next =
          Step.about(candidate.app(), Kind.INSTALL_FAILED, failure(code, status)).exit(Button.DONE);
    }
    return result.succeeded() ? next : next.because(code, reasonOf(result));
  }

  private static @Nullable Reason reasonOf(InstallResult result) {
    return result
        .explanation()
        .reason()
        .orElse(result.message().isEmpty() ? null : Reason.of(result.message()));
  }

  private Step installed() {
    PackageManager pm = launch.pm();
    Intent main =
        pm.getLaunchIntentForPackage(candidate.packageName())
            .filter(intent -> !pm.queryIntentActivities(intent).isEmpty())
            .orElse(null);
    return Step.about(candidate.app(), Kind.INSTALLED, launch.say(Text.INSTALLED))
        .exit(Button.DONE)
        .button(Button.OPEN, main == null ? null : () -> open(main));
  }

  private Step open(Intent main) {
    if (launch.pm().getPackageInfo(candidate.packageName()).isEmpty()) {
      launch.log('E', "Could not start activity");
      return Step.closed().because(null, Reason.of("the app has been uninstalled since"));
    }
    if (launch.has(STOPPED_STATE)) {
      launch.pm().setPackageStoppedState(candidate.packageName(), false);
    }
    return Step.closed().starting(main);
  }

  private Step outOfSpace() {
    String message = candidate.app().label() + launch.say(Text.OUT_OF_SPACE);
    return new Step(Kind.OUT_OF_SPACE, launch.say(Text.OUT_OF_SPACE_TITLE), message)
        .showing(candidate.app())
        .exit(Button.CANCEL)
        .button(
            Button.MANAGE_APPS,
            launch.say(Text.MANAGE_APPS_BUTTON),
            () -> Step.closed().starting(Intent.of(MANAGE_STORAGE)));
  }

  private String failure(InstallCode code, SessionStatus status) {
    if (launch.has(INSTALLER_TRUSTS_PER_SOURCE)) {
      return launch.say(
          switch (status) {
            case FAILURE_INVALID -> Text.NOT_INSTALLED_AS_INVALID;
            case FAILURE_CONFLICT -> Text.NOT_INSTALLED_AS_CONFLICT;
            case FAILURE_INCOMPATIBLE -> Text.NOT_INSTALLED_AS_INCOMPATIBLE;
            default -> Text.NOT_INSTALLED;
          });
    }
    Text explanation = launch.has(INSTALLER_USES_SESSION) ? explain(status) : explain(code);
    return explanation == null || !launch.has(INSTALLER_EXPLAINS_FAILURE)
        ? launch.say(Text.NOT_INSTALLED)
        : launch.say(Text.NOT_INSTALLED) + "\n\n" + launch.say(explanation);
  }

  private static @Nullable Text explain(SessionStatus status) {
    return switch (status) {
      case FAILURE_INVALID -> Text.CORRUPT;
      case FAILURE_CONFLICT -> Text.CONFLICT;
      case FAILURE_INCOMPATIBLE -> Text.INCOMPATIBLE;
      default -> null;
    };
  }

  private static @Nullable Text explain(InstallCode code) {
    return switch (code) {
      case INSTALL_FAILED_INVALID_APK -> Text.CORRUPT;
      case INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES -> Text.CONFLICTING_SIGNATURE;
      case INSTALL_FAILED_OLDER_SDK -> Text.NEEDS_NEWER_ANDROID;
      case INSTALL_FAILED_CPU_ABI_INCOMPATIBLE -> Text.INCOMPATIBLE;
      default -> null;
    };
  }
}
