package dev.pmsim.core;

import dev.pmsim.platform.InstallCode;
import java.util.Optional;

/** How an install ended. Immutable. */
public interface InstallResult {
  InstallCode code();

  default boolean succeeded() {
    return code() == InstallCode.INSTALL_SUCCEEDED;
  }

  /** The package's name, if the install got far enough to learn it. */
  Optional<String> packageName();

  /** The message that the device gives with the code, or an empty string. */
  String message();

  /** For DUPLICATE_PERMISSION, the permission. */
  Optional<String> conflictingPermission();

  /** For DUPLICATE_PERMISSION, the package that owns it. */
  Optional<String> conflictingPackage();

  Explanation explanation();
}
