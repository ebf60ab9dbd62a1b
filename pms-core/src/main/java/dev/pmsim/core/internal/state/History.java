package dev.pmsim.core.internal.state;

import org.jspecify.annotations.Nullable;

/** When a package came, in milliseconds, and who brought it. */
public record History(long firstInstallTime, long lastUpdateTime, @Nullable String installer) {
  public History withInstaller(@Nullable String packageName) {
    return new History(firstInstallTime, lastUpdateTime, packageName);
  }
}
