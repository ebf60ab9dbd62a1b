package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.Activity;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.ActivityRecord;
import dev.pmsim.parser.internal.model.ApplicationFlags;
import dev.pmsim.parser.internal.res.TypedValue;
import org.jspecify.annotations.Nullable;

/** How an activity is launched and shown. Numbers are those of Android's {@code ActivityInfo}. */
final class ActivityWindow {
  private static final int UNRESIZEABLE = 0;
  private static final int RESIZEABLE_VIA_SDK_VERSION = 1;
  private static final int RESIZEABLE = 2;
  private static final int FORCE_RESIZEABLE = 4;
  private static final int FORCE_RESIZEABLE_LANDSCAPE = 5;
  private static final int FORCE_RESIZEABLE_PORTRAIT = 6;
  private static final int FORCE_RESIZEABLE_KEEP_ORIENTATION = 7;

  /** Changes of mobile country or network restart an activity only if it asks for that. */
  private static final int CONFIG_MCC_AND_MNC = 3;

  private static final float MAX_ASPECT_RATIO_BEFORE_O = 1.86f;
  private static final String MAX_ASPECT_META_DATA = "android.max_aspect";
  private static final int GRAVITY_CENTER = 0x11;

  int privateFlags;
  int launchMode;
  int documentLaunchMode;
  int lockTaskMode;
  int persistableMode;
  int orientation = -1;
  int configChanges;
  int softInputMode;
  int resizeMode = UNRESIZEABLE;
  float maxAspectRatio;
  float minAspectRatio;
  @Nullable String vrComponent;
  Activity.@Nullable WindowLayout layout;

  void parse(Attributes attributes, ApplicationBuilder application) throws PackageParserException {
    privateFlags = ActivityFlags.privateOfActivity(attributes);
    launchMode = attributes.integer(Attr.LAUNCH_MODE, 0);
    documentLaunchMode = attributes.integer(Attr.DOCUMENT_LAUNCH_MODE, 0);
    lockTaskMode = attributes.integer(Attr.LOCK_TASK_MODE, 0);
    persistableMode = attributes.strictInteger(Attr.PERSISTABLE_MODE, 0);
    orientation = attributes.integer(Attr.SCREEN_ORIENTATION, -1);
    softInputMode = attributes.integer(Attr.WINDOW_SOFT_INPUT_MODE, 0);
    vrComponent = attributes.text(Attr.ENABLE_VR_MODE);
    configChanges = attributes.integer(Attr.CONFIG_CHANGES, 0);
    if (attributes.knows(Attr.RECREATE_ON_CONFIG_CHANGES)) {
      configChanges |= ~attributes.integer(Attr.RECREATE_ON_CONFIG_CHANGES, 0) & CONFIG_MCC_AND_MNC;
    }
    if (attributes.knows(Attr.RESIZEABLE_ACTIVITY)) {
      resizeMode = resizeMode(attributes, application.privateFlags);
    }
    maxAspectRatio = usable(attributes.decimal(Attr.MAX_ASPECT_RATIO));
    minAspectRatio = usable(attributes.decimal(Attr.MIN_ASPECT_RATIO));
  }

  private int resizeMode(Attributes attributes, int appFlags) throws PackageParserException {
    boolean appAllows = (appFlags & ApplicationFlags.PRIVATE_ACTIVITIES_RESIZEABLE) != 0;
    boolean appForbids = (appFlags & ApplicationFlags.PRIVATE_ACTIVITIES_UNRESIZEABLE) != 0;
    if (appAllows || appForbids || attributes.has(Attr.RESIZEABLE_ACTIVITY)) {
      return attributes.bool(Attr.RESIZEABLE_ACTIVITY, appAllows) ? RESIZEABLE : UNRESIZEABLE;
    } else if ((appFlags & ApplicationFlags.PRIVATE_ACTIVITIES_RESIZEABLE_VIA_SDK_VERSION) != 0) {
      return RESIZEABLE_VIA_SDK_VERSION;
    }
    return switch (orientation) {
      case 0, 6, 8, 11 -> FORCE_RESIZEABLE_LANDSCAPE; // Plain, sensor, reverse and user.
      case 1, 7, 9, 12 -> FORCE_RESIZEABLE_PORTRAIT;
      case 14 -> FORCE_RESIZEABLE_KEEP_ORIENTATION; // Locked.
      default -> FORCE_RESIZEABLE;
    };
  }

  /** A window that can be resized has no limits, and a ratio below 1 means nothing. */
  private float usable(float ratio) {
    return resizeMode == RESIZEABLE || resizeMode == RESIZEABLE_VIA_SDK_VERSION || ratio < 1
        ? 0
        : ratio;
  }

  /** Fills in the ratios that the activity left open, from meta-data or the application. */
  void inheritAspectRatios(Attributes attributes, PackageBuilder pkg, ItemBuilder activity) {
    ApplicationBuilder application = pkg.application;
    if (maxAspectRatio == 0 && attributes.knows(Attr.MAX_ASPECT_RATIO)) {
      float byTarget = pkg.targetSdk < TargetSdk.O ? MAX_ASPECT_RATIO_BEFORE_O : 0;
      float ofApplication =
          application.maxAspectRatio != 0
              ? application.maxAspectRatio
              : application.item.floatMetaData(MAX_ASPECT_META_DATA, byTarget);
      maxAspectRatio = usable(activity.floatMetaData(MAX_ASPECT_META_DATA, ofApplication));
    }
    if (minAspectRatio == 0) {
      minAspectRatio = usable(application.minAspectRatio);
    }
  }

  void forbidResizing() {
    resizeMode = UNRESIZEABLE;
  }

  void parseLayout(Attributes attributes) throws PackageParserException {
    TypedValue width = attributes.peek(Attr.DEFAULT_WIDTH);
    TypedValue height = attributes.peek(Attr.DEFAULT_HEIGHT);
    layout =
        new ActivityRecord.Layout(
            Math.round(size(width, TypedValue.TYPE_DIMENSION)),
            size(width, TypedValue.TYPE_FRACTION),
            Math.round(size(height, TypedValue.TYPE_DIMENSION)),
            size(height, TypedValue.TYPE_FRACTION),
            attributes.integer(Attr.GRAVITY, GRAVITY_CENTER));
  }

  private static float size(@Nullable TypedValue value, int type) {
    return value != null && value.type() == type ? value.floatValue() : -1;
  }
}
