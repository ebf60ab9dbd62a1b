package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.internal.Rule.INSTALLER_ADMIN_DIALOG;
import static dev.pmsim.platform.internal.Rule.INSTALLER_CHECKS_INSTALL_RESTRICTION;
import static dev.pmsim.platform.internal.Rule.INSTALLER_TRUSTS_PER_SOURCE;
import static dev.pmsim.platform.internal.Rule.INSTALLER_VETS_CALLER_FIRST;
import static dev.pmsim.platform.internal.Rule.PRIV_APP;
import static dev.pmsim.platform.internal.Rule.USER_RESTRICTIONS;
import static java.util.Objects.requireNonNull;

import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.platform.Reason;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides whether this user may install from this source, and shows the way to allow it. */
final class SourceGate {
  static final String INSTALL_PACKAGES = "android.permission.INSTALL_PACKAGES";
  private static final String REQUEST_INSTALL_PACKAGES =
      "android.permission.REQUEST_INSTALL_PACKAGES";

  private final Launch launch;
  private final SourceSwitch sourceSwitch;

  SourceGate(Launch launch) {
    this.launch = launch;
    this.sourceSwitch = new SourceSwitch(launch);
  }

  /** What stops a request before its URI is looked at, or null. */
  @Nullable Step refuseCaller() {
    Step restricted = launch.has(INSTALLER_VETS_CALLER_FIRST) ? restricted(false) : null;
    if (restricted != null) {
      return restricted;
    }
    if (launch.has(INSTALLER_TRUSTS_PER_SOURCE) && !isTrusted() && lacksRequestPermission()) {
      int uid = launch.callerInfo().orElseThrow().applicationInfo().uid();
      launch.log(
          'E',
          "Requesting uid " + uid + " needs to declare permission " + REQUEST_INSTALL_PACKAGES);
      return Step.closed()
          .because(
              null,
              Reason.of(launch.caller() + " does not request " + REQUEST_INSTALL_PACKAGES)
                  .at(INSTALLER_TRUSTS_PER_SOURCE.levels())
                  .advise("Add a <uses-permission> for it to the calling app's manifest."));
    }
    return null;
  }

  /** Goes on to {@code next}, at once or by way of the screens that stand before it. */
  Step pass(Screen.@Nullable App app, Supplier<Step> next) {
    Step restricted = restricted(isTrusted());
    if (restricted != null) {
      return restricted.showing(app);
    }
    if (isTrusted() || (sourceSwitch.isOn() && !isBarred())) {
      return next.get();
    }
    if (!launch.has(INSTALLER_TRUSTS_PER_SOURCE)) {
      return blocked(launch.say(Text.BLOCKED_TITLE), Text.UNKNOWN_SOURCES_OFF, null, next)
          .showing(app);
    }
    Optional<PackageInfo> source = launch.callerInfo();
    if (source.isEmpty()) {
      return Step.about(
              requireNonNull(app), Kind.ANONYMOUS_SOURCE, launch.say(Text.ANONYMOUS_SOURCE))
          .exit(Button.CANCEL)
          .button(Button.CONTINUE, next);
    }
    AppSnippet snippet = AppSnippet.of(launch.device(), source.get());
    return blocked(snippet.label(), Text.UNTRUSTED_SOURCE, snippet, next);
  }

  private Step blocked(String title, Text text, Screen.@Nullable App source, Supplier<Step> next) {
    return new Step(Kind.SOURCE_BLOCKED, title, launch.say(text))
        .showing(source)
        .exit(Button.CANCEL)
        .button(Button.SETTINGS, () -> settings(source, next));
  }

  private Step settings(Screen.@Nullable App source, Supplier<Step> next) {
    Text title = source == null ? Text.DEVICE_SWITCH_TITLE : Text.SOURCE_SWITCH_TITLE;
    Text text = source == null ? Text.DEVICE_SWITCH : Text.SOURCE_SWITCH;
    Step settings =
        new Step(Kind.SOURCE_SETTINGS, launch.say(title), launch.say(text))
            .showing(source)
            .exit(Button.CANCEL);
    if (isBarred()) {
      return settings
          .because(null, restriction(UserManager.DISALLOW_INSTALL_UNKNOWN_SOURCES))
          .button(Button.ALLOW, null);
    }
    return settings.button(
        Button.ALLOW,
        () -> {
          sourceSwitch.set(true);
          return next.get();
        });
  }

  private @Nullable Step restricted(boolean trusted) {
    if (launch.has(INSTALLER_CHECKS_INSTALL_RESTRICTION)
        && launch.isRestricted(UserManager.DISALLOW_INSTALL_APPS)) {
      return restrictedDialog(Text.USER_BARRED_FROM_INSTALLING, UserManager.DISALLOW_INSTALL_APPS);
    }
    if (!trusted && isBarred() && launch.has(INSTALLER_ADMIN_DIALOG)) {
      return restrictedDialog(
          launch.has(INSTALLER_TRUSTS_PER_SOURCE)
              ? Text.USER_BARRED_FROM_UNKNOWN_APPS
              : Text.ADMIN_BARS_UNKNOWN_SOURCES,
          UserManager.DISALLOW_INSTALL_UNKNOWN_SOURCES);
    }
    return null;
  }

  private Step restrictedDialog(Text text, String restriction) {
    return new Step(Kind.RESTRICTED, launch.say(Text.BLOCKED_TITLE), launch.say(text))
        .because(null, restriction(restriction))
        .exit(Button.OK);
  }

  private Reason restriction(String name) {
    return Reason.of("user " + launch.userId() + " has the restriction " + name)
        .at(USER_RESTRICTIONS.levels());
  }

  private boolean isBarred() {
    return launch.isRestricted(UserManager.DISALLOW_INSTALL_UNKNOWN_SOURCES);
  }

  private boolean isTrusted() {
    boolean privileged =
        launch
            .callerInfo()
            .map(PackageInfo::applicationInfo)
            .filter(app -> launch.has(PRIV_APP) ? app.isPrivileged() : app.isSystem())
            .isPresent();
    return privileged
        && (launch.asks(InstallerApp.EXTRA_NOT_UNKNOWN_SOURCE)
            || (launch.has(INSTALLER_VETS_CALLER_FIRST) && launch.callerHolds(INSTALL_PACKAGES)));
  }

  private boolean lacksRequestPermission() {
    return launch.callerTargetSdk() >= INSTALLER_TRUSTS_PER_SOURCE.levels().first()
        && launch
            .callerInfo()
            .filter(info -> !info.requestedPermissions().contains(REQUEST_INSTALL_PACKAGES))
            .isPresent();
  }
}
