package dev.pmsim.cli.internal.web;

import static dev.pmsim.cli.internal.web.ScreenFields.pair;
import static dev.pmsim.platform.internal.Rule.INSTALLER_PACKAGE_URI;

import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.internal.SimulatedDevice;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the page says about one package, and what it offers to do with it. */
final class AppDetails {
  private AppDetails() {}

  static Fields of(SimulatedDevice device, PackageInfo info) {
    ApplicationInfo app = info.applicationInfo();
    boolean forOthers = !app.isInstalled() && info.manifest().isPresent();
    return Launcher.tile(info, null)
        .put("version", info.versionName().orElse(null))
        .put("facts", facts(info))
        .put("permissions", permissions(info))
        .put("canInstall", forOthers && device.platform().has(INSTALLER_PACKAGE_URI))
        .put("canUninstall", !forOthers && (!app.isSystem() || app.isUpdatedSystemApp()))
        .put("isSystemUpdate", app.isUpdatedSystemApp());
  }

  /** What sort of package it is, or why it cannot be used. */
  static String status(PackageInfo info) {
    ApplicationInfo app = info.applicationInfo();
    if (info.manifest().isEmpty()) {
      return app.isOnSdCard() ? "On the SD card, unavailable" : "Data only";
    } else if (!app.isInstalled()) {
      return "Not installed for this user";
    } else if (app.isHidden()) {
      return "Hidden";
    } else if (!app.isEnabled()) {
      return "Disabled";
    } else if (app.isSuspended()) {
      return "Suspended";
    } else if (app.isUpdatedSystemApp()) {
      return "Updated system app";
    } else if (app.isSystem()) {
      return "System app";
    }
    return app.isOnSdCard() ? "On the SD card" : "Installed";
  }

  private static List<List<String>> facts(PackageInfo info) {
    ApplicationInfo app = info.applicationInfo();
    List<List<String>> facts = new ArrayList<>();
    facts.add(pair("Status", status(info)));
    facts.add(pair("Version code", Long.toString(info.versionCode())));
    info.manifest()
        .filter(manifest -> manifest.targetSdkVersion() > 0)
        .ifPresent(manifest -> facts.add(pair("Targets", "API " + manifest.targetSdkVersion())));
    facts.add(pair("Uid", app.uid() + info.sharedUserId().map(id -> " (" + id + ")").orElse("")));
    facts.add(pair("Code", app.codePath()));
    if (!info.splitNames().isEmpty()) {
      facts.add(pair("Splits", String.join(", ", info.splitNames())));
    }
    facts.add(pair("Data", app.dataDir()));
    app.primaryCpuAbi().ifPresent(abi -> facts.add(pair("ABI", abi)));
    info.installerPackageName().ifPresent(name -> facts.add(pair("Installer", name)));
    info.signingDetails().signatures().forEach(key -> facts.add(pair("Signer", key.sha256())));
    return facts;
  }

  private static List<Fields> permissions(PackageInfo info) {
    Set<String> granted = info.grantedPermissions();
    return info.requestedPermissions().stream()
        .map(name -> new Fields().put("name", name).put("granted", granted.contains(name)))
        .toList();
  }
}
