package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.Activity;
import org.jspecify.annotations.Nullable;

/** An activity, alias or receiver. */
public record ActivityRecord(
    Item item,
    ComponentValues component,
    @Nullable String targetActivity,
    @Nullable String taskAffinity,
    @Nullable String parentActivityName,
    int theme,
    int privateFlags,
    int launchMode,
    int documentLaunchMode,
    int lockTaskLaunchMode,
    int persistableMode,
    int screenOrientation,
    int configChanges,
    int softInputMode,
    int uiOptions,
    int resizeMode,
    float maxAspectRatio,
    float minAspectRatio,
    @Nullable String requestedVrComponent,
    Activity.@Nullable WindowLayout windowLayout)
    implements Activity, HasComponent {

  ActivityRecord inPackage(String name) {
    return new ActivityRecord(
        item.inPackage(name),
        component,
        targetActivity,
        taskAffinity,
        parentActivityName,
        theme,
        privateFlags,
        launchMode,
        documentLaunchMode,
        lockTaskLaunchMode,
        persistableMode,
        screenOrientation,
        configChanges,
        softInputMode,
        uiOptions,
        resizeMode,
        maxAspectRatio,
        minAspectRatio,
        requestedVrComponent,
        windowLayout);
  }

  /** A {@code <layout>}. */
  public record Layout(
      int width, float widthFraction, int height, float heightFraction, int gravity)
      implements Activity.WindowLayout {}
}
