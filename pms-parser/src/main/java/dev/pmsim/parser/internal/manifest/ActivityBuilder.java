package dev.pmsim.parser.internal.manifest;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.parser.Activity;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.ActivityRecord;
import dev.pmsim.platform.Reason;
import org.jspecify.annotations.Nullable;

/** An {@code <activity>}, {@code <activity-alias>} or {@code <receiver>}. */
final class ActivityBuilder extends ComponentBuilder {
  ActivityWindow window = new ActivityWindow();

  private @Nullable String targetActivity;
  private @Nullable String taskAffinity;
  private @Nullable String parentActivityName;
  private int theme;
  private int uiOptions;

  private ActivityBuilder(PackageBuilder pkg) {
    super(pkg);
  }

  static ActivityBuilder parseActivity(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    ActivityBuilder activity = new ActivityBuilder(pkg);
    activity.parseAttributes(in, "<activity>");
    activity.flags |= ActivityFlags.ofActivity(in.attributes(), pkg.application);
    activity.window.parse(in.attributes(), pkg.application);
    activity.parseChildren(in, "<activity>");
    return activity;
  }

  static ActivityBuilder parseReceiver(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    ActivityBuilder receiver = new ActivityBuilder(pkg);
    receiver.parseAttributes(in, "<receiver>");
    receiver.parseSingleUser(in);
    receiver.checkNotInHeavyProcess(in, "receivers");
    receiver.parseChildren(in, "<receiver>");
    return receiver;
  }

  static ActivityBuilder parseAlias(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    ActivityBuilder alias = new ActivityBuilder(pkg);
    alias.inherit(target(in, pkg));
    alias.parseIdentity(in, "<activity-alias>");
    alias.permission = Names.permission(in.attributes().fixedString(Attr.PERMISSION), null);
    alias.parseParent(in);
    alias.parseChildren(in, "<activity-alias>");
    return alias;
  }

  private static ActivityBuilder target(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    String written = in.attributes().fixedString(Attr.TARGET_ACTIVITY);
    if (written == null) {
      throw in.malformed("<activity-alias> does not specify android:targetActivity");
    }
    String name = Names.className(in, pkg.name, written);
    ActivityBuilder target = pkg.activitiesByName.get(name);
    if (target == null) {
      throw in.malformed(
          "<activity-alias> target activity " + name + " not found in manifest",
          Reason.of("an alias names an activity that is not declared before it")
              .with("targetActivity", name)
              .advise("Put the <activity> above its <activity-alias>."));
    }
    return target;
  }

  private void inherit(ActivityBuilder target) {
    item.inherit(target.item);
    targetActivity = target.name;
    processName = target.processName;
    directBootAware = target.directBootAware;
    flags = target.flags;
    taskAffinity = target.taskAffinity;
    parentActivityName = target.parentActivityName;
    theme = target.theme;
    uiOptions = target.uiOptions;
    window = target.window; // Shared: what is settled later holds for both.
  }

  private void parseAttributes(ManifestReader in, String tag) throws PackageParserException {
    parseCommon(in, tag);
    Attributes attributes = in.attributes();
    theme = attributes.resourceId(Attr.THEME);
    uiOptions = attributes.integer(Attr.UI_OPTIONS, pkg.application.uiOptions);
    parseParent(in);
    String affinity = attributes.fixedString(Attr.TASK_AFFINITY);
    taskAffinity = Names.taskAffinity(in, pkg.name, affinity, pkg.application.taskAffinity);
    flags |= ActivityFlags.common(attributes, pkg.application);
  }

  /** A bad parent is ignored, unlike any other bad class name. */
  private void parseParent(ManifestReader in) throws PackageParserException {
    String written = in.attributes().fixedString(Attr.PARENT_ACTIVITY_NAME);
    String parent = written == null ? null : Names.classNameOrNull(in, pkg.name, written);
    if (parent != null) {
      parentActivityName = parent;
    }
  }

  private void parseChildren(ManifestReader in, String tag) throws PackageParserException {
    boolean isActivity = tag.equals("<activity>");
    for (int depth = in.depth(); in.nextChild(depth); ) {
      if (in.name().equals("intent-filter")) {
        IntentFilter filter = IntentFilters.parse(in, pkg, true);
        if (!filter.actions().isEmpty()) {
          addFilter(filter);
        } else {
          in.warnHere("No actions in intent filter");
        }
      } else if (isActivity
          && in.name().equals("layout")
          && in.attributes().knows(Attr.DEFAULT_WIDTH)) {
        window.parseLayout(in.attributes());
      } else {
        item.parseChild(in, tag);
      }
    }
    defaultExported(in);
  }

  boolean handlesWebLinks() {
    for (IntentFilter filter : filters) {
      if (filter.hasAction(Intent.ACTION_VIEW)
          && (filter.schemes().contains("http") || filter.schemes().contains("https"))) {
        return true;
      }
    }
    return false;
  }

  Activity build() {
    return new ActivityRecord(
        item.build(),
        values(),
        targetActivity,
        taskAffinity,
        parentActivityName,
        theme,
        window.privateFlags,
        window.launchMode,
        window.documentLaunchMode,
        window.lockTaskMode,
        window.persistableMode,
        window.orientation,
        window.configChanges,
        window.softInputMode,
        uiOptions,
        window.resizeMode,
        window.maxAspectRatio,
        window.minAspectRatio,
        window.vrComponent,
        window.layout);
  }
}
