package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_SKIPPED;
import static dev.pmsim.platform.internal.Rule.ATTRIBUTION_ELEMENT;
import static dev.pmsim.platform.internal.Rule.INSTALL_CONSTRAINTS;
import static dev.pmsim.platform.internal.Rule.OVERLAY_ELEMENT;
import static dev.pmsim.platform.internal.Rule.PACKAGE_VISIBILITY;
import static dev.pmsim.platform.internal.Rule.REWRITTEN_PARSER;
import static dev.pmsim.platform.internal.Rule.SHORT_PACKAGE_NAMES;
import static dev.pmsim.platform.internal.Rule.SPLITS;
import static dev.pmsim.platform.internal.Rule.STRICT_MANIFEST_FOR_TARGET_30;
import static dev.pmsim.platform.internal.Rule.UPGRADE_KEY_SETS;
import static dev.pmsim.platform.internal.Rule.USES_PERMISSION_SDK_23;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.parser.internal.model.ApplicationFlags;
import dev.pmsim.parser.internal.model.InstrumentationRecord;
import dev.pmsim.parser.internal.model.Values;
import dev.pmsim.platform.Reason;
import java.util.Objects;

/** The root {@code <manifest>}, and all its children but {@code <application>}. */
public final class ManifestElement {
  private static final int MAX_OVERLAY_PRIORITY = 9999;

  private ManifestElement() {}

  /** Reads the root element of a base APK. */
  public static PackageBuilder startBase(ManifestReader in) throws PackageParserException {
    ManifestNames names = ManifestNames.read(in);
    if (names.splitName() != null) {
      throw in.fail(
          INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME,
          "Expected base APK, but found split " + names.splitName(),
          Reason.of("it is a split APK, not a whole app")
              .with("split", names.splitName())
              .at(SPLITS.levels())
              .advise("Give it together with its base APK."));
    }
    Attributes attributes = in.attributes();
    PackageBuilder pkg = new PackageBuilder(names.packageName());
    pkg.versionCode = attributes.strictInteger(Attr.VERSION_CODE, 0);
    pkg.versionCodeMajor = attributes.strictInteger(Attr.VERSION_CODE_MAJOR, 0);
    pkg.revisionCode = attributes.strictInteger(Attr.REVISION_CODE, 0);
    pkg.versionName = attributes.fixedString(Attr.VERSION_NAME);
    pkg.compileSdk = attributes.strictInteger(Attr.COMPILE_SDK_VERSION, 0);
    pkg.coreApp = attributes.namedInteger("", "coreApp", 0) != 0;
    parseSharedUser(in, pkg);
    pkg.installLocation = attributes.strictInteger(Attr.INSTALL_LOCATION, -1);
    pkg.targetSandboxVersion = attributes.strictInteger(Attr.TARGET_SANDBOX_VERSION, 1);
    pkg.application.privateFlags |=
        attributes.flag(Attr.ISOLATED_SPLITS, ApplicationFlags.PRIVATE_ISOLATED_SPLIT_LOADING);
    return pkg;
  }

  /** Reads the root element of a split APK. */
  public static void startSplit(ManifestReader in, PackageBuilder pkg, ApkLite split)
      throws PackageParserException {
    String name = Objects.requireNonNull(ManifestNames.read(in).splitName());
    pkg.currentSplit = name;
    pkg.splits.add(new Values.SplitApk(name, split.revisionCode(), false));
  }

  private static void parseSharedUser(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    String name = in.attributes().fixedString(Attr.SHARED_USER_ID);
    if (name == null || name.isEmpty()) {
      return;
    }
    String problem =
        in.has(SHORT_PACKAGE_NAMES) ? Names.packageProblem(in, name) : Names.dottedProblem(name);
    if (problem != null && !pkg.name.equals(ManifestNames.PLATFORM_PACKAGE)) {
      throw in.fail(
          INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID,
          "<manifest> specifies bad sharedUserId name \"" + name + "\": " + problem,
          Names.badName("sharedUserId", name, problem));
    }
    pkg.sharedUserId = name;
    pkg.sharedUserMaxSdk = in.attributes().strictInteger(Attr.SHARED_USER_MAX_SDK_VERSION, 0);
  }

  /** Reads one child. */
  public static void parseChild(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    if (in.name().equals("application")) {
      in.warn("<manifest> has more than one <application>");
      in.endLeaf();
    } else if (pkg.currentSplit != null || !isKnown(in)) {
      in.skipUnknown("<manifest>");
    } else {
      parseBaseChild(in, pkg);
    }
  }

  private static boolean isKnown(ManifestReader in) {
    return switch (in.name()) {
      case "uses-permission-sdk-23", "uses-permission-sdk-m" -> in.has(USES_PERMISSION_SDK_23);
      case "overlay", "feature-group" -> in.has(OVERLAY_ELEMENT);
      case "key-sets" -> in.has(UPGRADE_KEY_SETS);
      case "queries" -> in.has(PACKAGE_VISIBILITY);
      case "attribution" -> in.has(ATTRIBUTION_ELEMENT);
      case "install-constraints" -> in.has(INSTALL_CONSTRAINTS);
      default -> true;
    };
  }

  private static void parseBaseChild(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    switch (in.name()) {
      case "uses-sdk" -> UsesSdk.parse(in, pkg);
      case "uses-permission", "uses-permission-sdk-23", "uses-permission-sdk-m" ->
          pkg.requested.parse(in, pkg.name);
      case "permission" -> Permissions.parsePermission(in, pkg);
      case "permission-group" -> Permissions.parseGroup(in, pkg);
      case "permission-tree" -> Permissions.parseTree(in, pkg);
      case "uses-feature" -> pkg.requirements.parseFeature(in);
      case "feature-group" -> pkg.requirements.parseFeatureGroup(in);
      case "uses-configuration" -> pkg.requirements.parseConfiguration(in);
      case "supports-screens" -> pkg.screens.parse(in);
      case "instrumentation" -> parseInstrumentation(in, pkg);
      case "queries" -> pkg.queries.parse(in, pkg);
      case "attribution" -> pkg.attributions.parse(in);
      case "install-constraints" ->
          throw in.fail(
              INSTALL_PARSE_FAILED_SKIPPED,
              "install-constraints cannot be used by this package",
              Reason.of("<install-constraints> is only for packages that the system image lists")
                  .at(INSTALL_CONSTRAINTS.levels()));
      case "key-sets" -> KeySets.parse(in, pkg);
      case "overlay" -> parseOverlay(in, pkg);
      case "protected-broadcast", "original-package", "adopt-permissions" -> parseName(in, pkg);
      case "uses-gl-texture",
          "compatible-screens",
          "supports-input",
          "eat-comment",
          "restrict-update" ->
          in.skip();
      default -> in.skipUnknown("<manifest>");
    }
  }

  private static void parseName(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    if (in.name().equals("protected-broadcast")) {
      String action = in.attributes().literal(Attr.NAME);
      if (action != null && in.options().systemApp()) {
        pkg.protectedBroadcasts.add(action);
      }
    } else {
      String other = in.attributes().fixedString(Attr.NAME);
      if (other != null && in.name().equals("adopt-permissions")) {
        pkg.adoptPermissions.add(other);
      } else if (other != null && !other.equals(pkg.name)) {
        pkg.originalPackages.add(other);
      }
    }
    in.endLeaf();
  }

  private static void parseInstrumentation(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    String tag = "<instrumentation>";
    ItemBuilder item = new ItemBuilder(pkg.name);
    String name = item.parseNamed(in, tag);
    Attributes attributes = in.attributes();
    String target = attributes.literal(Attr.TARGET_PACKAGE);
    String processes = attributes.literal(Attr.TARGET_PROCESSES);
    boolean profiling = attributes.bool(Attr.HANDLE_PROFILING, false);
    boolean functional = attributes.bool(Attr.FUNCTIONAL_TEST, false);
    if (target == null && !in.has(REWRITTEN_PARSER)) {
      throw in.malformed("<instrumentation> does not specify targetPackage");
    }
    item.parseChildren(in, tag);
    pkg.instrumentation.add(
        new InstrumentationRecord(item.build(), name, target, processes, profiling, functional));
  }

  private static void parseOverlay(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    Attributes attributes = in.attributes();
    String target = attributes.text(Attr.TARGET_PACKAGE);
    int priority = attributes.integer(Attr.PRIORITY, 0);
    if (target == null) {
      throw in.malformed("<overlay> does not specify a target package");
    } else if (priority < 0 || priority > MAX_OVERLAY_PRIORITY) {
      throw in.malformed("<overlay> priority must be between 0 and 9999");
    }
    pkg.overlay =
        new Values.ResourceOverlay(
            target,
            attributes.text(Attr.CATEGORY),
            priority,
            attributes.bool(Attr.IS_STATIC, false));
    in.endLeaf();
  }

  /** Makes the checks that need the whole of one manifest. */
  public static void finish(ManifestReader in, PackageBuilder pkg, boolean foundApplication)
      throws PackageParserException {
    boolean isBase = pkg.currentSplit == null;
    if (!foundApplication
        && (!isBase || pkg.instrumentation.isEmpty())
        && in.has(STRICT_MANIFEST_FOR_TARGET_30)) {
      pkg.targetChecks.refuseFrom(
          in,
          TargetSdk.R,
          "<manifest> does not contain an <application>" + (isBase ? " or <instrumentation>" : ""),
          Reason.of("the manifest has no <application>")
              .at(STRICT_MANIFEST_FOR_TARGET_30.levels())
              .advise("Add <application android:hasCode=\"false\"/>."));
    }
    if (isBase) {
      pkg.attributions.checkCombination(in);
      Permissions.checkRepeats(in, pkg.permissions);
      if (pkg.targetSdk < TargetSdk.DONUT) {
        for (ActivityBuilder activity : pkg.activities) {
          activity.window.forbidResizing();
        }
      }
    }
    in.endDocument();
  }
}
