package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.Application;
import org.jspecify.annotations.Nullable;

/** The application. */
public record ApplicationRecord(
    Item item,
    @Nullable String className,
    @Nullable String permission,
    @Nullable String processName,
    @Nullable String taskAffinity,
    @Nullable String backupAgentName,
    @Nullable String manageSpaceActivityName,
    int theme,
    int uiOptions,
    int category,
    int flags,
    int privateFlags,
    boolean enabled,
    boolean use32bitAbi,
    boolean extractNativeLibs,
    boolean forceQueryable,
    boolean requiredForAllUsers,
    Application.SupportsScreens supportsScreens)
    implements Application, HasItem {

  @Override
  public boolean hasCode() {
    return has(ApplicationFlags.HAS_CODE);
  }

  @Override
  public boolean debuggable() {
    return has(ApplicationFlags.DEBUGGABLE);
  }

  @Override
  public boolean testOnly() {
    return has(ApplicationFlags.TEST_ONLY);
  }

  @Override
  public boolean persistent() {
    return has(ApplicationFlags.PERSISTENT);
  }

  @Override
  public boolean allowBackup() {
    return has(ApplicationFlags.ALLOW_BACKUP);
  }

  @Override
  public boolean allowClearUserData() {
    return has(ApplicationFlags.ALLOW_CLEAR_USER_DATA);
  }

  @Override
  public boolean largeHeap() {
    return has(ApplicationFlags.LARGE_HEAP);
  }

  @Override
  public boolean multiArch() {
    return has(ApplicationFlags.MULTIARCH);
  }

  @Override
  public boolean profileableByShell() {
    return (privateFlags & ApplicationFlags.PRIVATE_PROFILEABLE_BY_SHELL) != 0;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  ApplicationRecord inPackage(String name) {
    return new ApplicationRecord(
        item.inPackage(name),
        className,
        permission,
        processName,
        taskAffinity,
        backupAgentName,
        manageSpaceActivityName,
        theme,
        uiOptions,
        category,
        flags,
        privateFlags,
        enabled,
        use32bitAbi,
        extractNativeLibs,
        forceQueryable,
        requiredForAllUsers,
        supportsScreens);
  }
}
