package dev.pmsim.cli.internal.web;

import dev.pmsim.content.Intent;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.screens.AppSnippet;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.ParsedPackage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** User 0's apps, as a launcher finds them. */
final class Launcher {
  private static final Intent MAIN =
      Intent.of(Intent.ACTION_MAIN).withCategory(Intent.CATEGORY_LAUNCHER);
  private static final Comparator<Fields> BY_LABEL =
      Comparator.comparing(
          tile -> String.valueOf(tile.all().get("label")), String.CASE_INSENSITIVE_ORDER);

  private final SimulatedDevice device;
  private final PackageManager pm;

  Launcher(SimulatedDevice device) {
    this.device = device;
    this.pm = device.packageManager().asUid(Uids.SYSTEM);
  }

  /** A tile for each launcher activity, with its own label and icon if it has them. */
  List<Fields> activities() {
    List<Fields> tiles = new ArrayList<>();
    for (ResolveInfo match : pm.queryIntentActivities(MAIN)) {
      pm.getPackageInfo(match.applicationInfo().packageName())
          .ifPresent(info -> tiles.add(tile(info, match.component())));
    }
    tiles.sort(BY_LABEL);
    return tiles;
  }

  /** The packages that the launcher does not show. */
  List<Fields> otherPackages() {
    Set<String> shown = new HashSet<>();
    pm.queryIntentActivities(MAIN)
        .forEach(match -> shown.add(match.applicationInfo().packageName()));
    return pm.getInstalledPackages(QueryFlag.MATCH_UNINSTALLED_PACKAGES).stream()
        .filter(info -> !shown.contains(info.packageName()))
        .map(info -> tile(info, null).put("status", AppDetails.status(info)))
        .sorted(BY_LABEL)
        .toList();
  }

  PackageInfo find(String packageName) throws Refusal {
    return pm.getPackageInfo(packageName, QueryFlag.MATCH_UNINSTALLED_PACKAGES)
        .orElseThrow(() -> new Refusal(404, "The device has no package " + packageName + "."));
  }

  byte @Nullable [] icon(String packageName, String activityName) throws Refusal {
    PackageInfo info = find(packageName);
    Component activity =
        info.manifest().map(ParsedPackage::activities).orElse(List.of()).stream()
            .filter(candidate -> candidate.name().equals(activityName))
            .findFirst()
            .orElse(null);
    return AppSnippet.readIcon(device, info.applicationInfo(), iconEntry(info, activity));
  }

  String labelOfUid(int uid) {
    return pm.getPackagesForUid(uid).stream()
        .flatMap(name -> pm.getPackageInfo(name, QueryFlag.MATCH_UNINSTALLED_PACKAGES).stream())
        .map(Launcher::label)
        .findFirst()
        .orElse("uid " + uid);
  }

  static Fields tile(PackageInfo info, @Nullable Component activity) {
    String entry = iconEntry(info, activity);
    return new Fields()
        .put("package", info.packageName())
        .put("activity", activity == null ? null : activity.name())
        .put("label", activity == null ? label(info) : AppSnippet.labelOf(activity, label(info)))
        .put("hasIcon", entry != null && !entry.endsWith(".xml"))
        // Part of the icon's address, so that an update's icon is fetched anew.
        .put("stamp", info.applicationInfo().sourceDir() + "@" + info.lastUpdateTime());
  }

  private static String label(PackageInfo info) {
    return info.manifest()
        .map(manifest -> AppSnippet.labelOf(manifest.application(), info.packageName()))
        .orElse(info.packageName());
  }

  private static @Nullable String iconEntry(PackageInfo info, @Nullable Component activity) {
    if (activity != null && activity.iconEntry() != null) {
      return activity.iconEntry();
    }
    return info.manifest().map(manifest -> manifest.application().iconEntry()).orElse(null);
  }
}
