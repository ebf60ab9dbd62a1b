package dev.pmsim.parser;

import org.jspecify.annotations.Nullable;

/** The {@code <application>}. A manifest without one gets an application that has no code. */
public interface Application extends PackageItem {
  /** The full name of the Application subclass. */
  @Nullable String className();

  /** The default permission of the components. */
  @Nullable String permission();

  /** Null unless the manifest names one; the default is the package name. */
  @Nullable String processName();

  @Nullable String taskAffinity();

  @Nullable String backupAgentName();

  @Nullable String manageSpaceActivityName();

  /** The theme's resource id, or 0. */
  int theme();

  int uiOptions();

  /** {@code android:appCategory}, or -1. */
  int category();

  /**
   * The bits of Android's {@code ApplicationInfo.flags} that the manifest decides at this level,
   * those of {@code <supports-screens>} included.
   */
  int flags();

  /** The bits of Android's {@code ApplicationInfo.privateFlags} that the manifest decides. */
  int privateFlags();

  boolean enabled();

  boolean hasCode();

  boolean debuggable();

  boolean testOnly();

  /** Whether the app is persistent, which only a system app can be. */
  boolean persistent();

  boolean allowBackup();

  boolean allowClearUserData();

  boolean largeHeap();

  boolean multiArch();

  boolean use32bitAbi();

  /** True unless the manifest says otherwise at a level that knows the attribute. */
  boolean extractNativeLibs();

  boolean forceQueryable();

  boolean profileableByShell();

  boolean requiredForAllUsers();

  SupportsScreens supportsScreens();

  /** {@code <supports-screens>}, with the defaults that follow from the target SDK version. */
  interface SupportsScreens {
    boolean small();

    boolean normal();

    boolean large();

    boolean xlarge();

    boolean resizeable();

    boolean anyDensity();

    int requiresSmallestWidthDp();

    int compatibleWidthLimitDp();

    int largestWidthLimitDp();
  }
}
