package dev.pmsim.core.screens;

import dev.pmsim.content.Intent;
import dev.pmsim.platform.InstallCode;
import java.util.OptionalInt;

/** What the installer hands back to the activity that started it. Immutable. */
public interface ActivityResult {
  int RESULT_OK = -1;
  int RESULT_CANCELED = 0;

  /** The install or uninstall failed. */
  int RESULT_FIRST_USER = 1;

  /**
   * One of the constants. Without {@link Intent#EXTRA_RETURN_RESULT} even an install that succeeds
   * gives {@link #RESULT_CANCELED}.
   */
  int resultCode();

  /**
   * {@code EXTRA_INSTALL_RESULT}: an {@link InstallCode#number()}, or Android's number for the
   * result of an uninstall. API 24 and 25 put a session's status here, where 0 is success.
   */
  OptionalInt installResult();
}
