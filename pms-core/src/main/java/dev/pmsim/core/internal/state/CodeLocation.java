package dev.pmsim.core.internal.state;

import org.jspecify.annotations.Nullable;

/**
 * Where a package's code is.
 *
 * @param codePath the APK, or the directory of APKs
 * @param resourcePath what other apps may read; differs only for a forward-locked app
 */
public record CodeLocation(
    String codePath, String resourcePath, @Nullable String nativeLibraryPath, Abis abis) {

  /** The ABIs whose native libraries a package runs with, and the one an installer asked for. */
  public record Abis(
      @Nullable String primary, @Nullable String secondary, @Nullable String override) {
    public static final Abis NONE = new Abis(null, null, null);
  }
}
