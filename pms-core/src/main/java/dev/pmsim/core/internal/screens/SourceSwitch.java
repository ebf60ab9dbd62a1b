package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.internal.Rule.INSTALLER_TRUSTS_PER_SOURCE;

import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.internal.os.StoredSettings;
import java.util.Optional;

/** The switch that allows unknown sources: one for the device, or later one for each app. */
final class SourceSwitch {
  /** Stands in for the REQUEST_INSTALL_PACKAGES entries of appops.xml. */
  private static final String PER_SOURCE_FILE = "unknown-sources";

  private final Launch launch;

  SourceSwitch(Launch launch) {
    this.launch = launch;
  }

  boolean isOn() {
    if (!launch.has(INSTALLER_TRUSTS_PER_SOURCE)) {
      StoredSettings settings = launch.device().context().settings();
      return settings.getLong(DeviceSettings.INSTALL_NON_MARKET_APPS, 0) > 0;
    }
    return launch
        .callerInfo()
        .filter(source -> perSource().get(key(source)).equals(Optional.of(identity(source))))
        .isPresent();
  }

  void set(boolean allowed) {
    if (!launch.has(INSTALLER_TRUSTS_PER_SOURCE)) {
      launch.device().settings().put(DeviceSettings.INSTALL_NON_MARKET_APPS, allowed ? "1" : "0");
      return;
    }
    PackageInfo source =
        launch
            .callerInfo()
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "On API "
                            + INSTALLER_TRUSTS_PER_SOURCE.levels()
                            + " each app has its own switch: name one with calledBy"));
    perSource().put(key(source), allowed ? identity(source) : null);
  }

  private StoredSettings perSource() {
    return new StoredSettings(launch.device().context().files().state(), PER_SOURCE_FILE);
  }

  private String key(PackageInfo source) {
    return launch.userId() + "/" + source.packageName();
  }

  /** Outlasts an update, but not an uninstall, which takes an app's operations with it. */
  private static String identity(PackageInfo source) {
    return source.applicationInfo().uid() + "@" + source.firstInstallTime().toEpochMilli();
  }
}
