package dev.pmsim.parser;

import org.jspecify.annotations.Nullable;

/**
 * An {@code <activity>}, {@code <activity-alias>} or {@code <receiver>}. Numbers have the values of
 * the constants in Android's ActivityInfo.
 */
public interface Activity extends Component {
  /** The activity that an alias stands for; null for anything else. */
  @Nullable String targetActivity();

  @Nullable String taskAffinity();

  @Nullable String parentActivityName();

  /** The theme's resource id, or 0. */
  int theme();

  int privateFlags();

  int launchMode();

  int documentLaunchMode();

  int lockTaskLaunchMode();

  int persistableMode();

  int screenOrientation();

  int configChanges();

  int softInputMode();

  int uiOptions();

  int resizeMode();

  /** The widest shape that the window may take, or 0 for no limit. */
  float maxAspectRatio();

  /** The narrowest shape that the window may take, or 0 for no limit. */
  float minAspectRatio();

  @Nullable String requestedVrComponent();

  /** The {@code <layout>} child. */
  @Nullable WindowLayout windowLayout();

  /** An activity's size and place as a free-form window. A value that is not given is -1. */
  interface WindowLayout {
    /** The width in pixels, at a density of 160 dpi. */
    int width();

    float widthFraction();

    /** The height in pixels, at a density of 160 dpi. */
    int height();

    float heightFraction();

    int gravity();
  }
}
