package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.internal.Rule.INSTALLER_TAKES_REQUESTS;
import static dev.pmsim.platform.internal.Rule.INSTALLER_USES_SESSION;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.UNINSTALLER_NEEDS_PERMISSION;

import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.screens.ActivityResult;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.platform.Reason;
import java.util.Optional;
import java.util.OptionalInt;

/** Asks before uninstalling, and says how it went. */
final class UninstallerActivity {
  private static final String REQUEST_DELETE_PACKAGES =
      "android.permission.REQUEST_DELETE_PACKAGES";
  private static final String DELETE_PACKAGES = "android.permission.DELETE_PACKAGES";
  private static final Step.Result REFUSED =
      new Step.Result(ActivityResult.RESULT_FIRST_USER, OptionalInt.empty());

  private final Launch launch;
  private final boolean allUsers;

  UninstallerActivity(Launch launch) {
    this.launch = launch;
    this.allUsers = launch.has(MULTI_USER) && launch.asks(InstallerApp.EXTRA_UNINSTALL_ALL_USERS);
  }

  Step onCreate() {
    if (callerMayNotAsk()) {
      String lack = " does not have " + REQUEST_DELETE_PACKAGES + " or " + DELETE_PACKAGES;
      launch.log('E', "Uid " + launch.callerInfo().orElseThrow().applicationInfo().uid() + lack);
      return Step.closed()
          .because(
              null, Reason.of(launch.caller() + lack).at(UNINSTALLER_NEEDS_PERMISSION.levels()))
          .returning(REFUSED);
    }
    if (allUsers && launch.userId() != 0) {
      return dialog(Kind.RESTRICTED, Text.NOT_ALLOWED_TITLE, Text.USER_BARRED_FROM_UNINSTALLING)
          .because(null, Reason.of("only user 0 may uninstall for all users"));
    }
    Uri uri = launch.intent().data();
    Optional<PackageInfo> found =
        uri == null || !"package".equals(uri.scheme())
            ? Optional.empty()
            : launch
                .pm()
                .getPackageInfo(uri.schemeSpecificPart(), QueryFlag.MATCH_UNINSTALLED_PACKAGES);
    if (found.isEmpty()) {
      return dialog(Kind.APP_NOT_FOUND, Text.APP_NOT_FOUND_TITLE, Text.APP_NOT_FOUND);
    }
    AppSnippet app = AppSnippet.of(launch.device(), found.get());
    return Step.about(
            app, Kind.CONFIRM_UNINSTALL, launch.say(question(found.get().applicationInfo())))
        .exit(Button.CANCEL)
        .button(Button.OK, () -> uninstall(app));
  }

  private boolean callerMayNotAsk() {
    return launch.has(UNINSTALLER_NEEDS_PERMISSION)
        && launch.callerTargetSdk() >= UNINSTALLER_NEEDS_PERMISSION.levels().first()
        && !launch.callerHolds(REQUEST_DELETE_PACKAGES)
        && !launch.callerHolds(DELETE_PACKAGES);
  }

  private Step dialog(Kind kind, Text title, Text message) {
    Step dialog = new Step(kind, launch.say(title), launch.say(message)).exit(Button.OK);
    return launch.has(INSTALLER_TAKES_REQUESTS) ? dialog.returning(REFUSED) : dialog;
  }

  private Text question(ApplicationInfo app) {
    if (app.isUpdatedSystemApp()) {
      return launch.has(INSTALLER_USES_SESSION)
          ? Text.ASK_FACTORY_VERSION_AND_WIPE
          : Text.ASK_FACTORY_VERSION;
    }
    boolean others = launch.device().state().userIds().size() > 1;
    return allUsers && others ? Text.ASK_UNINSTALL_FOR_ALL : Text.ASK_UNINSTALL;
  }

  private Step uninstall(AppSnippet app) {
    DeleteResult result =
        allUsers
            ? launch.pm().deletePackage(app.packageName(), DeleteFlag.ALL_USERS)
            : launch.pm().deletePackage(app.packageName());
    Step next;
    if (launch.asks(Intent.EXTRA_RETURN_RESULT)) {
      next = Step.closed().returning(Step.Result.of(result.succeeded(), numberOf(result.code())));
    } else if (result.succeeded()) {
      next = Step.about(app, Kind.UNINSTALLED, launch.say(Text.UNINSTALLED)).exit(Button.OK);
    } else {
      next =
          Step.about(app, Kind.UNINSTALL_FAILED, launch.say(Text.NOT_UNINSTALLED)).exit(Button.OK);
    }
    return result.succeeded()
        ? next
        : next.because(null, result.explanation().reason().orElse(null));
  }

  private static int numberOf(DeleteResult.Code code) {
    return switch (code) {
      case DELETE_SUCCEEDED -> 1;
      case DELETE_FAILED_INTERNAL_ERROR -> -1;
      case DELETE_FAILED_USER_RESTRICTED -> -3;
      case DELETE_FAILED_ABORTED -> -5;
    };
  }
}
