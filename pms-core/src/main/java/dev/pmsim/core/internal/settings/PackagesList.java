package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.PACKAGES_LIST_HAS_FIRST_APP;
import static dev.pmsim.platform.internal.Rule.PACKAGES_LIST_HAS_GIDS;
import static dev.pmsim.platform.internal.Rule.PACKAGES_LIST_HAS_INSTALLER;
import static dev.pmsim.platform.internal.Rule.PACKAGES_LIST_HAS_SEINFO;
import static dev.pmsim.platform.internal.Rule.PACKAGES_LIST_HAS_VERSION;
import static dev.pmsim.platform.internal.Rule.PACKAGES_LIST_READ_ONLY;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.core.internal.permission.Gids;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.storage.AppData;
import dev.pmsim.core.internal.storage.SeInfo;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import java.util.StringJoiner;

/** packages.list: what native code such as run-as reads. The service never reads it back. */
public final class PackagesList {
  public static final String PATH = "/data/system/packages.list";

  private final DeviceContext device;
  private final Platform platform;

  public PackagesList(DeviceContext device) {
    this.device = device;
    this.platform = device.platform();
  }

  public Ownership ownership() {
    return platform.has(PACKAGES_LIST_HAS_GIDS)
        ? new Ownership(
            Uids.SYSTEM,
            AndroidIds.PACKAGE_INFO,
            platform.has(PACKAGES_LIST_READ_ONLY) ? 0640 : 0660)
        : SettingsFile.packages(platform).ownership();
  }

  public byte[] write(PackageState state) {
    StringBuilder text = new StringBuilder();
    for (String name : HashOrder.of(state.loaded.keys())) {
      PackageSetting setting = state.settings.require(name);
      ParsedPackage manifest = state.loaded.require(name).manifest();
      if (setting.appId() < firstListedUid()) {
        continue;
      }
      text.append(name).append(' ').append(setting.appId());
      text.append(manifest.application().debuggable() ? " 1 " : " 0 ");
      text.append(AppData.directory(platform, name, 0));
      appendLaterColumns(text, state, setting, manifest);
      text.append('\n');
    }
    return text.toString().getBytes(UTF_8);
  }

  private int firstListedUid() {
    if (platform.has(PACKAGES_LIST_HAS_GIDS)) {
      return Integer.MIN_VALUE;
    }
    // At first Android's test was off by one.
    return Uids.FIRST_APPLICATION + (platform.has(PACKAGES_LIST_HAS_FIRST_APP) ? 0 : 1);
  }

  private void appendLaterColumns(
      StringBuilder text, PackageState state, PackageSetting setting, ParsedPackage manifest) {
    if (platform.has(PACKAGES_LIST_HAS_SEINFO)) {
      text.append(' ').append(SeInfo.of(platform, state, setting.code(), manifest));
    }
    if (platform.has(PACKAGES_LIST_HAS_GIDS)) {
      StringJoiner gids = new StringJoiner(",").setEmptyValue("none");
      for (int gid : Gids.of(device.config(), state.grantsOf(setting.appId()).all(0))) {
        gids.add(Integer.toString(gid));
      }
      text.append(' ').append(gids);
    }
    if (platform.has(PACKAGES_LIST_HAS_VERSION)) {
      text.append(manifest.application().profileableByShell() ? " 1 " : " 0 ");
      text.append(setting.code().versionCode());
    }
    if (platform.has(PACKAGES_LIST_HAS_INSTALLER)) {
      text.append(" 1 ").append(installerColumn(setting));
    }
  }

  private static String installerColumn(PackageSetting setting) {
    String installer = setting.history().installer();
    if (setting.isSystem()) {
      return "@system";
    }
    return installer == null || installer.isEmpty()
        ? "@null"
        : PlainText.of(installer).replace(' ', '_');
  }
}
