package dev.pmsim.cli.internal.shell.process;

import dev.pmsim.content.Intent;
import dev.pmsim.core.BootReport;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.InstallResult;
import java.util.List;

/** Hears what lies behind a command's output, on the thread that runs the command. */
public interface ShellObserver {
  ShellObserver NONE = new ShellObserver() {};

  default void installed(InstallResult result) {}

  default void uninstalled(String packageName, DeleteResult result) {}

  /** The filters that came close to resolving an intent, nearest first, a line each. */
  default void nearMisses(Intent intent, List<String> lines) {}

  default void rebooted(BootReport report) {}

  /** Why a command gave up, where the device's own output does not say. */
  default void gaveUp(String reason) {}
}
