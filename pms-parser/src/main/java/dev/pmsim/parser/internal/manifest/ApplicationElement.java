package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.ATTRIBUTION_ELEMENT;
import static dev.pmsim.platform.internal.Rule.COMPONENT_COUNT_LIMIT;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.Split;
import dev.pmsim.parser.internal.model.ApplicationFlags;
import dev.pmsim.parser.internal.model.Values;

/** The {@code <application>} of a base or a split APK. */
public final class ApplicationElement {
  private static final int MAX_COMPONENTS = 30_000;

  private ApplicationElement() {}

  /** Reads the attributes. A split's say only whether it has code. */
  public static void start(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    if (pkg.currentSplit == null) {
      pkg.application.parse(in, pkg.targetSdk);
      return;
    }
    Split split = pkg.splits.remove(pkg.splits.size() - 1);
    boolean hasCode = in.attributes().bool(Attr.HAS_CODE, true);
    pkg.splits.add(new Values.SplitApk(split.name(), split.revisionCode(), hasCode));
    ApplicationBuilder.checkClassLoader(in);
  }

  /** Reads one child. */
  public static void parseChild(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    switch (in.name()) {
      case "activity" -> addActivity(pkg, ActivityBuilder.parseActivity(in, pkg));
      case "activity-alias" -> addActivity(pkg, ActivityBuilder.parseAlias(in, pkg));
      case "receiver" -> pkg.receivers.add(ActivityBuilder.parseReceiver(in, pkg));
      case "service" -> pkg.services.add(ServiceBuilder.parse(in, pkg));
      case "provider" -> pkg.providers.add(ProviderBuilder.parse(in, pkg));
      case "uses-package" -> in.endLeaf();
      case "processes" -> {
        if (in.has(ATTRIBUTION_ELEMENT)) {
          in.skip();
        } else {
          in.skipUnknown("<application>");
        }
      }
      case "profileable" ->
          pkg.application.privateFlags |=
              in.attributes().flag(Attr.SHELL, ApplicationFlags.PRIVATE_PROFILEABLE_BY_SHELL);
      default -> {
        if (!pkg.libraries.parse(in, pkg)) {
          pkg.application.item.parseChild(in, "<application>");
        }
      }
    }
    int components =
        pkg.activities.size() + pkg.receivers.size() + pkg.services.size() + pkg.providers.size();
    if (components > MAX_COMPONENTS && in.has(COMPONENT_COUNT_LIMIT)) {
      throw in.malformed(
          "Total number of components has exceeded the maximum number: " + MAX_COMPONENTS);
    }
  }

  private static void addActivity(PackageBuilder pkg, ActivityBuilder activity) {
    pkg.activities.add(activity);
    pkg.activitiesByName.putIfAbsent(activity.name, activity);
  }

  /** Works out what depends on all of the base's children. */
  public static void finish(ManifestReader in, PackageBuilder pkg) {
    if (pkg.currentSplit != null) {
      return;
    }
    pkg.activities.sort(null);
    pkg.receivers.sort(null);
    pkg.services.sort(null);
    for (ActivityBuilder activity : pkg.activities) {
      activity.window.inheritAspectRatios(in.attributes(), pkg, activity.item);
      if (in.attributes().knows(Attr.AUTO_VERIFY) && activity.handlesWebLinks()) {
        pkg.application.privateFlags |= ApplicationFlags.PRIVATE_HAS_DOMAIN_URLS;
      }
    }
  }
}
