package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.platform.internal.Rule.INSTALLER_CHECKS_SOURCE_FIRST;
import static dev.pmsim.platform.internal.Rule.INSTALLER_LISTS_NO_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.INSTALLER_PACKAGE_URI;
import static dev.pmsim.platform.internal.Rule.INSTALLER_REPLACE_DIALOG;
import static dev.pmsim.platform.internal.Rule.INSTALLER_TAKES_REQUESTS;
import static dev.pmsim.platform.internal.Rule.INSTALLER_UPDATE_BUTTON;

import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** From a request to the confirmation: reads the package, vets its source, and asks. */
final class PackageInstallerActivity {
  private final Launch launch;
  private final SourceGate gate;

  PackageInstallerActivity(Launch launch) {
    this.launch = launch;
    this.gate = new SourceGate(launch);
  }

  /** The first screen. The source is null if the request's URI is not one that the level takes. */
  Step onCreate(Candidate.@Nullable Source source) {
    Step refusal = gate.refuseCaller();
    if (refusal != null) {
      return refusal;
    }
    if (launch.has(INSTALLER_CHECKS_SOURCE_FIRST)) {
      return gate.pass(null, () -> read(source, this::initiateInstall));
    }
    return read(source, found -> gate.pass(found.app(), () -> initiateInstall(found)));
  }

  private Step read(Candidate.@Nullable Source source, Function<Candidate, Step> next) {
    if (source == null) {
      return unsupportedScheme();
    }
    try {
      return next.apply(source.read());
    } catch (PackageParserException e) {
      return parseError(e.code(), e.reason());
    } catch (IOException e) {
      return parseError(INSTALL_FAILED_INVALID_APK, Reason.of(String.valueOf(e.getMessage())));
    }
  }

  private Step unsupportedScheme() {
    Reason reason =
        Reason.of("this level's installer does not take such a URI")
            .with("scheme", launch.intent().scheme());
    if (!launch.has(INSTALLER_PACKAGE_URI)) {
      return parseError(INSTALL_FAILED_INVALID_URI, reason);
    }
    launch.log('W', "Unsupported scheme " + launch.intent().scheme());
    return Step.closed()
        .because(INSTALL_FAILED_INVALID_URI, reason)
        .returning(Step.Result.of(false, INSTALL_FAILED_INVALID_URI.number()));
  }

  private Step parseError(InstallCode code, Reason reason) {
    launch.log('W', "Parse error when parsing manifest. Discontinuing installation");
    Step dialog =
        new Step(Kind.PARSE_ERROR, launch.say(Text.PARSE_ERROR_TITLE), launch.say(Text.PARSE_ERROR))
            .because(code, reason)
            .exit(Button.OK);
    return launch.has(INSTALLER_TAKES_REQUESTS)
        ? dialog.returning(Step.Result.of(false, INSTALL_FAILED_INVALID_APK.number()))
        : dialog;
  }

  private Step initiateInstall(Candidate candidate) {
    Optional<ApplicationInfo> known =
        launch
            .pm()
            .getApplicationInfo(candidate.packageName(), QueryFlag.MATCH_UNINSTALLED_PACKAGES);
    if (!launch.has(INSTALLER_REPLACE_DIALOG)) {
      return startInstallConfirm(
          candidate,
          known
              .filter(ApplicationInfo::isInstalled)
              .map(app -> app.isSystem() ? Kind.CONFIRM_SYSTEM_UPDATE : Kind.CONFIRM_UPDATE)
              .orElse(Kind.CONFIRM_INSTALL));
    }
    Supplier<Step> confirm = () -> startInstallConfirm(candidate, Kind.CONFIRM_INSTALL);
    if (known.isEmpty() || launch.asks(InstallerApp.EXTRA_ALLOW_REPLACE)) {
      return confirm.get();
    }
    Text warning = known.get().isSystem() ? Text.REPLACE_SYSTEM : Text.REPLACE;
    return new Step(Kind.REPLACE, launch.say(Text.REPLACE_TITLE), launch.say(warning))
        .showing(candidate.app())
        .exit(Button.CANCEL)
        .button(Button.OK, confirm);
  }

  private Step startInstallConfirm(Candidate candidate, Kind kind) {
    boolean update = kind != Kind.CONFIRM_INSTALL;
    List<Screen.Access> permissions = new AppSecurityPermissions(launch).list(candidate, update);
    String label =
        update && launch.has(INSTALLER_UPDATE_BUTTON)
            ? launch.say(Text.UPDATE_BUTTON)
            : Text.of(Button.INSTALL);
    return Step.about(candidate.app(), kind, question(kind, !permissions.isEmpty()))
        .listing(permissions)
        .exit(Button.CANCEL)
        .button(Button.INSTALL, label, new InstallAppProgress(launch, candidate)::start);
  }

  private String question(Kind kind, boolean listsPermissions) {
    boolean update = kind != Kind.CONFIRM_INSTALL;
    if (launch.has(INSTALLER_UPDATE_BUTTON)) {
      return launch.say(update ? Text.ASK_UPDATE_BRIEFLY : Text.ASK_INSTALL_BRIEFLY);
    }
    Text ofUpdate = kind == Kind.CONFIRM_SYSTEM_UPDATE ? Text.ASK_SYSTEM_UPDATE : Text.ASK_UPDATE;
    String question = launch.say(update ? ofUpdate : Text.ASK_INSTALL);
    if (launch.has(INSTALLER_LISTS_NO_PERMISSIONS)) {
      return question;
    }
    Text access = update ? Text.UPDATE_GETS_ACCESS : Text.GETS_ACCESS;
    return (question + " " + launch.say(listsPermissions ? access : Text.NEEDS_NO_ACCESS)).strip();
  }
}
