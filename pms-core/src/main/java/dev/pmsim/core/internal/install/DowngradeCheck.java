package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERSION_DOWNGRADE;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_BY_REVISION;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_BY_SHELL;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_BY_SYSTEM;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_CHECK;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_EXPLAINED;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_FLOOR_IS_FACTORY;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_NEEDS_DEBUGGABLE;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Split;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.util.List;
import java.util.Objects;

/** An older version must not be handed the data of a newer one. It looks at all staged APKs. */
final class DowngradeCheck implements Check<List<ApkLite>> {
  private final DeviceContext device;
  private final PackageState state;
  private final InstallRequest request;

  DowngradeCheck(DeviceContext device, PackageState state, InstallRequest request) {
    this.device = device;
    this.state = state;
    this.request = request;
  }

  @Override
  public String name() {
    return "downgrade";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(DOWNGRADE_CHECK);
  }

  @Override
  public void check(List<ApkLite> apks) throws PackageManagerException {
    String name = apks.get(0).packageName();
    ParsedPackage installed = state.lastManifestOf(name);
    boolean replacing = request.options.has(InstallFlag.REPLACE) && state.loaded.contains(name);
    if (installed == null || (!replacing && !device.has(DOWNGRADE_NEEDS_DEBUGGABLE))) {
      return;
    }
    if (!isPermitted(installed)) {
      compare(installed, apks, "Downgrade detected: ", "is older than the installed version");
    } else if (device.has(DOWNGRADE_FLOOR_IS_FACTORY) && state.settings.require(name).isSystem()) {
      ParsedPackage preloaded =
          Objects.requireNonNullElse(state.factoryManifests.get(name), installed);
      if (!device.properties().debuggable() && !preloaded.application().debuggable()) {
        compare(
            preloaded,
            apks,
            "System app: "
                + name
                + " cannot be downgraded to older than its preloaded version on the system image. ",
            "is older than the version in the system image");
      }
    }
  }

  private boolean isPermitted(ParsedPackage installed) {
    return request.options.has(InstallFlag.ALLOW_DOWNGRADE)
        && (!device.has(DOWNGRADE_NEEDS_DEBUGGABLE)
            || device.properties().debuggable()
            || installed.application().debuggable()
            || (device.has(DOWNGRADE_BY_SYSTEM) && request.caller.isRootOrSystem())
            || (device.has(DOWNGRADE_BY_SHELL) && request.caller.isShellOrRoot()));
  }

  private void compare(ParsedPackage current, List<ApkLite> apks, String prefix, String summary)
      throws PackageManagerException {
    long version = apks.get(0).longVersionCode();
    if (version < current.longVersionCode()) {
      throw refusal(prefix, summary, "version code", version, current.longVersionCode());
    }
    if (version > current.longVersionCode() || !device.has(DOWNGRADE_BY_REVISION)) {
      return;
    }
    for (ApkLite apk : apks) {
      if (apk.splitName() == null && apk.revisionCode() < current.baseRevisionCode()) {
        throw refusal(
            prefix, summary, "base revision code", apk.revisionCode(), current.baseRevisionCode());
      }
      for (Split split : current.splits()) {
        if (split.name().equals(apk.splitName()) && apk.revisionCode() < split.revisionCode()) {
          throw refusal(
              prefix,
              summary,
              "split " + split.name() + " revision code",
              apk.revisionCode(),
              split.revisionCode());
        }
      }
    }
  }

  private PackageManagerException refusal(
      String prefix, String summary, String what, long offered, long current) {
    String advice =
        request.options.has(InstallFlag.ALLOW_DOWNGRADE)
            ? "-d does not apply to this app on this build. Raise the "
                + what
                + ", or uninstall first, which deletes the data."
            : "Raise the " + what + ", try -d, or uninstall first, which deletes the data.";
    return new PackageManagerException(
        INSTALL_FAILED_VERSION_DOWNGRADE,
        device.has(DOWNGRADE_EXPLAINED)
            ? prefix + "Update " + what + " " + offered + " is older than current " + current
            : "",
        Reason.of(summary)
            .with("installed " + what, current)
            .with("new " + what, offered)
            .at(DOWNGRADE_CHECK.levels())
            .advise(advice));
  }
}
